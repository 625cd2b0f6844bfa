// <stdarg.h>, and the parts of <stdio.h> that read, or that take a format as the model runs.

// `kind` is the first letter of the field that holds the value.
struct __argument { char kind; long integer; long double real; const void *pointer; };
struct va_list { const __argument *items; int count; int used; };

const __argument &__next(va_list &list, char kind) {
  if (list.used >= list.count) __fail("the call has too few arguments for its format, or for va_arg");
  const __argument &item = list.items[list.used++];
  bool is_null = kind == 'p' && item.kind == 'i' && item.integer == 0;
  if (item.kind != kind && !is_null) __fail("an argument is not of the kind that the format, or va_arg, asks for");
  return item;
}
template <class T> T __next_argument(va_list &list, T *like) {
  return __is_real(like) ? (T) __next(list, 'r').real : (T) __next(list, 'i').integer;
}
template <class T> T *__next_argument(va_list &list, T **) { return (T *) __next(list, 'p').pointer; }

// ---- Writing

// A file, or else an array with `room` for that many characters.
struct __sink {
  FILE *file;
  char *text;
  size_t room, length;
  void put(const char *more, long count) {
    if (!text && room) __write(file, more, count);
    else for (long i = 0; i < count && length + i + 1 < room; i++) text[length + i] = more[i];
    length += count;
  }
  void pad(long count) { while (count-- > 0) put(" ", 1); }
};

int __print(__sink sink, const char *format, va_list list) {
  while (*format) {
    long plain = strcspn(format, "%");
    sink.put(format, plain);
    format += plain;
    if (!*format) break;
    char flags[8] = "", spec[48], digits[1024];
    for (format++; *format && strchr("-+ #0", *format); format++) if (!strchr(flags, *format)) flags[strlen(flags)] = *format;
    int sizes[2] = {0, -1};  // The width and the precision.
    for (int k = 0; k == 0 || (k == 1 && *format == '.'); k++) {
      format += k;
      if (*format == '*') sizes[k] = __next(list, 'i').integer, format++;
      else for (sizes[k] = 0; isdigit(*format); format++) sizes[k] = 10 * sizes[k] + *format - '0';
    }
    if (sizes[0] < 0) sizes[0] = -sizes[0], strcat(flags, "-");
    const char *size = "";
    for (; *format && strchr("hlLzjt", *format); format++) size = *format != 'h' ? "l" : *size ? "hh" : "h";
    char letter = *format;
    if (!letter || !strchr("diuxXocpfFeEgGaAs%", letter)) __fail("the format has a directive that is not supported");
    format++;
    bool is_real = strchr("fFeEgGaA", letter);
    if (letter == '%') sink.put("%", 1);
    else if (letter == 's') {
      const char *text = (const char *) __next(list, 'p').pointer;
      long length = strnlen(text, sizes[1]);
      if (!strchr(flags, '-')) sink.pad(sizes[0] - length);
      sink.put(text, length);
      if (strchr(flags, '-')) sink.pad(sizes[0] - length);
    } else {
      int at = sprintf(spec, sizes[0] ? "%%%s%d" : "%%%s%.0d", flags, sizes[0]);
      if (sizes[1] >= 0) at += sprintf(spec + at, ".%d", sizes[1]);
      sprintf(spec + at, "%s%c", is_real ? "L" : letter == 'c' ? "" : size, letter);
      // The hexadecimal digits of a long double are not those of a double.
      if ((letter | 32) == 'a') sprintf(spec + at, "%c", letter), sink.put(digits, __format_real(digits, spec, __next(list, 'r').real));
      else if (is_real) sink.put(digits, __format_long(digits, spec, __next(list, 'r').real));
      else sink.put(digits, __format_integer(digits, spec, letter == 'p' ? (long) __next(list, 'p').pointer : __next(list, 'i').integer));
    }
  }
  if (sink.text && sink.room) sink.text[sink.length < sink.room ? sink.length : sink.room - 1] = 0;
  return sink.length;
}

int vfprintf(FILE *file, const char *format, va_list list) { return __print({file, 0, 1}, format, list); }
int vprintf(const char *format, va_list list) { return vfprintf(stdout, format, list); }
int vsnprintf(char *text, size_t room, const char *format, va_list list) { return __print({0, text, room}, format, list); }
int vsprintf(char *text, const char *format, va_list list) { return vsnprintf(text, -1, format, list); }
int __printf(const char *format, ...) { return vprintf(format, __more_arguments); }
int __fprintf(FILE *file, const char *format, ...) { return vfprintf(file, format, __more_arguments); }
int __sprintf(char *text, const char *format, ...) { return vsprintf(text, format, __more_arguments); }
int __snprintf(char *text, size_t room, const char *format, ...) { return vsnprintf(text, room, format, __more_arguments); }

size_t fwrite(const void *block, size_t size, size_t count, FILE *file) { __write(file, (const char *) block, size * count); return count; }
void setbuf(FILE *, char *) {}

// ---- Reading

int fgetc(FILE *file) { return __read(file); }
int getc(FILE *file) { return __read(file); }
int getchar() { return __read(stdin); }
int ungetc(int letter, FILE *file) { if (letter != EOF) __unread(file, letter); return letter; }
int fseek(FILE *file, long offset, int origin) { return origin >= 0 && origin <= SEEK_END ? __control(file, origin, offset) : -1; }
long ftell(FILE *file) { return __control(file, 3, 0); }
int feof(FILE *file) { return __control(file, 4, 0); }
int ferror(FILE *) { return 0; }
void clearerr(FILE *file) { fseek(file, 0, SEEK_CUR); }
void rewind(FILE *file) { fseek(file, 0, SEEK_SET); }
size_t fread(void *block, size_t size, size_t count, FILE *file) {
  size_t done = 0;
  for (int byte; done < size * count && (byte = __read(file)) != EOF;) ((char *) block)[done++] = byte;
  return size ? done / size : 0;
}
char *fgets(char *text, int room, FILE *file) {
  int length = 0;
  for (int letter = 0; letter != '\n' && length + 1 < room && (letter = __read(file)) != EOF;) text[length++] = letter;
  if (length == 0 && room != 1) return 0;
  text[length] = 0;
  return text;
}
long getline(char **line, size_t *room, FILE *file) {
  long length = 0;
  for (int letter = 0; letter != '\n' && (letter = __read(file)) != EOF; (*line)[length] = 0) {
    if (!*line || length + 2 > *room) *line = (char *) realloc(*line, *room = 2 * length + 120);
    (*line)[length++] = letter;
  }
  return length ? length : -1;
}

// A file, or else a text. `left` is what remains of a field's width.
struct __source {
  FILE *file;
  const char *text;
  long used, left;
  int _look() {
    if (left == 0) return EOF;
    if (text) return text[used] ? (unsigned char) text[used] : EOF;
    return ungetc(__read(file), file);
  }
  int _get() { int letter = _look(); if (letter != EOF) { used++, left--; if (!text) __read(file); } return letter; }
};

// Takes the characters of one number from a `__source` or a stream.
template <class Source> struct __token {
  Source *source;
  char text[400];
  int length;
  bool take(const char *set) {
    int letter = source->_look();
    if (letter <= 0 || !strchr(set, letter) || length + 1 == sizeof text) return false;
    text[length++] = source->_get();
    return true;
  }
  bool digits(const char *set) { bool any = false; while (take(set)) any = true; return any; }
  bool integer(int base) {
    take("+-");
    bool has_zero = base != 10 && take("0");
    if (has_zero && base != 8 && take("xX")) base = 16;
    if (base == 0) base = has_zero ? 8 : 10;
    return digits(base == 16 ? "0123456789abcdefABCDEF" : base == 8 ? "01234567" : "0123456789") || has_zero;
  }
  bool real(bool with_words) {
    take("+-");
    if (with_words && take("iI")) return take("nN") && take("fF") && (!take("iI") || digits("nityNITY"));
    if (with_words && take("nN")) return take("aA") && take("nN");
    bool any = digits("0123456789");
    if (take(".")) any |= digits("0123456789");
    if (any && take("eE")) { take("+-"); return digits("0123456789") || with_words; }
    return any;
  }
};

bool __in_set(const char *first, const char *last, int letter) {
  for (const char *at = first; at < last; at++) {
    bool is_range = at + 2 < last && at[1] == '-';
    if (letter >= at[0] && letter <= at[is_range ? 2 : 0]) return true;
    if (is_range) at += 2;
  }
  return false;
}

int __scan(__source source, const char *format, va_list list) {
  int assigned = 0;
  for (; *format; format++) {
    source.left = -1;
    if (isspace(*format)) { while (isspace(source._look())) source._get(); continue; }
    if (*format != '%' || *++format == '%') {
      if (source._look() != (unsigned char) *format) return source._look() == EOF && !assigned ? EOF : assigned;
      source._get();
      continue;
    }
    bool skips = *format == '*';
    int width = 0, size = 4;
    for (format += skips; isdigit(*format); format++) width = 10 * width + *format - '0';
    for (; *format && strchr("hlLzjt", *format); format++) size = *format == 'h' ? size / 2 : 8;
    char letter = *format;
    if (!letter || !strchr("diuxXonfFeEgGacs[", letter)) __fail("the format has a directive that is not supported");
    void *target = skips ? 0 : (void *) __next(list, 'p').pointer;
    if (!strchr("c[n", letter)) while (isspace(source._look())) source._get();
    if (letter != 'n' && source._look() == EOF) return assigned ? assigned : EOF;
    source.left = width ? width : letter == 'c' ? 1 : -1;
    __token<__source> token = {&source};
    if (strchr("cs[", letter)) {
      bool negates = letter == '[' && format[1] == '^';
      const char *set = format + 1 + negates;
      if (letter == '[' && !(*set && (format = strchr(set + 1, ']')))) __fail("the format has a [ without a ]");
      long length = 0;
      for (int next; (next = source._look()) != EOF; length++) {
        if (letter == 's' ? isspace(next) : letter == '[' && __in_set(set, format, next) == negates) break;
        if (target) ((char *) target)[length] = next;
        source._get();
      }
      if (length == 0) return assigned;
      if (target && letter != 'c') ((char *) target)[length] = 0;
    } else if (strchr("fFeEgGa", letter)) {
      if (!token.real(true)) return assigned;
      if (target && format[-1] == 'L') *(long double *) target = strtold(token.text, 0);
      else if (target && size == 8) *(double *) target = strtod(token.text, 0);
      else if (target) *(float *) target = strtof(token.text, 0);
    } else {
      int base = letter == 'i' ? 0 : letter == 'o' ? 8 : (letter | 32) == 'x' ? 16 : 10;
      if (letter != 'n' && !token.integer(base)) return assigned;
      long number = letter == 'n' ? source.used : letter == 'd' ? strtol(token.text, 0, base) : strtoul(token.text, 0, base);
      if (target) memcpy(target, &number, size);
    }
    assigned += target && letter != 'n';
  }
  return assigned;
}

int vfscanf(FILE *file, const char *format, va_list list) { return __scan({file}, format, list); }
int vsscanf(const char *text, const char *format, va_list list) { strlen(text); return __scan({0, text}, format, list); }
int fscanf(FILE *file, const char *format, ...) { return vfscanf(file, format, __more_arguments); }
int scanf(const char *format, ...) { return vfscanf(stdin, format, __more_arguments); }
int sscanf(const char *text, const char *format, ...) { return vsscanf(text, format, __more_arguments); }

// ---- The operating system. The numbers are those of `SystemCall` in the engine's host.

int system(const char *command) { return command ? __ask(0, command, "") : 1; }
FILE *popen(const char *command, const char *mode) { return __as_file(__ask(1, command, mode)); }
int pclose(FILE *file) { return __control(file, 5, 0); }
int remove(const char *name) { return __ask(2, name, ""); }
int rename(const char *name, const char *other) { return __ask(3, name, other); }
int mkdir(const char *name, int = 0) { return __ask(4, name, ""); }
char *__answer(int call, const char *question) {
  FILE *answer = __as_file(__ask(call, question, ""));
  if (!answer) return 0;
  fseek(answer, 0, SEEK_END);
  long length = ftell(answer);
  char *text = (char *) malloc(length + 1);
  rewind(answer);
  fread(text, 1, length, answer);
  fclose(answer);
  return text;
}
char *getenv(const char *name) { return __answer(5, name); }
char *strerror(int number) { char digits[16]; sprintf(digits, "%d", number); return __answer(6, digits); }
int *__errno() { static int number; if (int latest = __ask(7, "", "")) number = latest; return &number; }
void perror(const char *text) { fprintf(stderr, "%s: %s\n", text, strerror(errno)); }
