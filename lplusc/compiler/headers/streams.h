// <iostream>, <fstream>, <sstream> and <iomanip>. One class both reads and writes.

namespace std {

typedef long streamsize;
typedef long streamoff;
typedef long streampos;

enum __action { endl, ends, flush, ws };
enum __flag { boolalpha = 1, dec = 2, fixed = 4, hex = 8, internal = 16, left = 32, oct = 64, right = 128, scientific = 256, showbase = 512, showpoint = 1024, showpos = 2048, skipws = 4096, unitbuf = 8192, uppercase = 16384 };
enum __no_flag { noboolalpha = 1, noshowbase = 512, noshowpoint = 1024, noshowpos = 2048, noskipws = 4096, nouppercase = 16384, defaultfloat = 260 };
struct __setting { char what; int value; };
__setting setw(int width) { return {'w', width}; }
__setting setprecision(int digits) { return {'p', digits}; }
__setting setfill(char letter) { return {'f', letter}; }
__setting setbase(int base) { return {'b', base == 16 ? hex : base == 8 ? oct : dec}; }
__setting setiosflags(int flags) { return {'s', flags}; }
__setting resetiosflags(int flags) { return {'r', flags}; }

class ios {
public:
  typedef int fmtflags;
  typedef int iostate;
  typedef int openmode;
  typedef int seekdir;
  static const int boolalpha = 1, dec = 2, fixed = 4, hex = 8, internal = 16, left = 32, oct = 64, right = 128,
    scientific = 256, showbase = 512, showpoint = 1024, showpos = 2048, skipws = 4096, unitbuf = 8192, uppercase = 16384,
    adjustfield = left | right | internal, basefield = dec | oct | hex, floatfield = fixed | scientific;
  static const int goodbit = 0, badbit = 1, eofbit = 2, failbit = 4;
  static const int app = 1, ate = 2, binary = 4, in = 8, out = 16, trunc = 32;
  static const int beg = 0, cur = 1, end = 2;

  FILE *_file;
  int _flags, _state, _width, _precision, _taken;
  char _fill;

  explicit ios(FILE *file = 0) : _file(file), _flags(dec | skipws), _precision(6), _fill(' ') {}
  ios(const ios &) = delete;
  virtual ~ios() {}
  virtual void _put(const char *text, long count) { if (_file) __write(_file, text, count); else _state |= badbit; }
  virtual int _get() { return _file ? __read(_file) : EOF; }
  virtual void _unget(int letter) { __unread(_file, letter); }
  virtual long _seek(long offset, int origin, bool) { return _file && fseek(_file, offset, origin) == 0 ? ftell(_file) : -1; }
  static bool sync_with_stdio(bool = true) { return true; }

  // ---- State and format

  bool good() const { return _state == 0; }
  bool eof() const { return _state & eofbit; }
  bool fail() const { return _state & (failbit | badbit); }
  bool bad() const { return _state & badbit; }
  explicit operator bool() const { return !fail(); }
  bool operator!() const { return fail(); }
  int rdstate() const { return _state; }
  void clear(int state = 0) { _state = state; }
  void setstate(int state) { _state |= state; }
  int flags() const { return _flags; }
  int flags(int all) { std::swap(all, _flags); return all; }
  int setf(int more) { return flags(_flags | more); }
  int setf(int more, int field) { return flags((_flags & ~field) | (more & field)); }
  void unsetf(int fewer) { _flags &= ~fewer; }
  long width() const { return _width; }
  long width(int count) { std::swap(count, _width); return count; }
  long precision() const { return _precision; }
  long precision(int digits) { std::swap(digits, _precision); return digits; }
  char fill() const { return _fill; }
  char fill(char letter) { std::swap(letter, _fill); return letter; }
  ios *rdbuf() { return this; }

  ios &operator<<(__flag flag) {
    setf(flag, flag & adjustfield ? adjustfield : flag & basefield ? basefield : flag & floatfield ? floatfield : flag);
    return *this;
  }
  ios &operator<<(__no_flag flag) { unsetf(flag); return *this; }
  ios &operator<<(__setting setting) {
    switch (setting.what) {
      case 'w': _width = setting.value; break;
      case 'p': _precision = setting.value; break;
      case 'f': _fill = setting.value; break;
      case 'b': setf(setting.value, basefield); break;
      case 's': _flags |= setting.value; break;
      default: _flags &= ~setting.value;
    }
    return *this;
  }
  ios &operator>>(__flag flag) { return *this << flag; }
  ios &operator>>(__no_flag flag) { return *this << flag; }
  ios &operator>>(__setting setting) { return *this << setting; }

  // ---- Writing

  ios &write(const char *text, long count) { if (good()) _put(text, count); return *this; }
  ios &put(char letter) { return write(&letter, 1); }
  ios &flush() { return *this; }
  // With `internal`, the padding comes after the first `sign` characters.
  ios &_padded(const char *text, long count, int sign) {
    long before = _flags & left ? count : _flags & internal ? sign : 0;
    if (_width > count) {
      write(text, before);
      for (long i = count; i < _width; i++) put(_fill);
      text += before, count -= before;
    }
    _width = 0;
    return write(text, count);
  }
  ios &_integer(long number, bool is_signed, unsigned long mask) {
    char digits[32], spec[] = "%#ld";
    bool is_decimal = !(_flags & (hex | oct));
    spec[1] = is_decimal ? (_flags & showpos ? '+' : '-') : _flags & showbase ? '#' : '-';
    spec[3] = is_decimal ? (is_signed ? 'd' : 'u') : _flags & oct ? 'o' : _flags & uppercase ? 'X' : 'x';
    int count = __format_integer(digits, spec, is_decimal ? number : number & mask);
    return _padded(digits, count, digits[0] < '0' ? 1 : (digits[1] | 32) == 'x' ? 2 : 0);
  }
  ios &operator<<(double number) { return _write_real(number); }
  ios &operator<<(long double number) { return _write_real(number); }
  template <class T> ios &_write_real(T number) {
    char digits[1024], spec[24], letter = _flags & fixed ? 'f' : _flags & scientific ? 'e' : 'g';
    sprintf(spec, "%%%s%s.%d%s%c", _flags & showpos ? "+" : "", _flags & showpoint ? "#" : "", _precision < 0 ? 6 : _precision,
            sizeof(T) > 8 ? "L" : "", _flags & uppercase && letter != 'f' ? letter - 32 : letter);
    int count = sizeof(T) > 8 ? __format_long(digits, spec, number) : __format_real(digits, spec, number);
    return _padded(digits, count, digits[0] < '0');
  }
  ios &operator<<(short number) { return _integer(number, true, USHRT_MAX); }
  ios &operator<<(int number) { return _integer(number, true, UINT_MAX); }
  ios &operator<<(long number) { return _integer(number, true, ULONG_MAX); }
  ios &operator<<(unsigned number) { return _integer(number, false, UINT_MAX); }
  ios &operator<<(unsigned long number) { return _integer(number, false, ULONG_MAX); }
  ios &operator<<(bool truth) { return _flags & boolalpha ? *this << (truth ? "true" : "false") : *this << (int) truth; }
  ios &operator<<(char letter) { return _padded(&letter, 1, 0); }
  ios &operator<<(unsigned char letter) { return *this << (char) letter; }
  ios &operator<<(const char *text) { return _padded(text, strlen(text), 0); }
  ios &operator<<(const string &text) { return _padded(text.c_str(), text.size(), 0); }
  ios &operator<<(const void *pointer) { char digits[24]; sprintf(digits, "%#lx", (long) pointer); return *this << digits; }
  ios &operator<<(__action action) { return action == std::flush ? *this : put(action == endl ? '\n' : 0); }
  ios &operator<<(ios &(*manipulate)(ios &)) { return manipulate(*this); }
  ios &operator<<(ios *source) { for (int letter; (letter = source->_get()) != EOF;) put(letter); return *this; }

  // ---- Reading

  int _look() { int letter = _get(); if (letter == EOF) _state |= eofbit; else _unget(letter); return letter; }
  bool _ready(bool skips) {
    if (good() && skips && _flags & skipws) while (isspace(_look())) _get();
    if (!good()) _state |= failbit;
    return good();
  }
  ios &_require(bool holds) { if (!holds) _state |= failbit; return *this; }
  int peek() { return good() ? _look() : EOF; }
  int get() {
    _taken = _ready(false) && _require(_look() != EOF);
    return _taken ? _get() : EOF;
  }
  ios &get(char &letter) { int next = get(); if (next != EOF) letter = next; return *this; }
  ios &putback(char letter) { _state &= ~eofbit; if (_ready(false)) _unget((unsigned char) letter); return *this; }
  ios &unget() { _state &= ~eofbit; return _require(good() && _seek(-1, cur, true) >= 0); }
  long gcount() const { return _taken; }
  ios &read(char *text, long count) {
    _taken = 0;
    if (_ready(false)) while (_taken < count && _look() != EOF) text[_taken++] = _get();
    return _require(_taken == count);
  }
  ios &ignore(long count = 1, int last = EOF) {
    _taken = 0;
    if (_ready(false)) while (_taken < count && _look() != EOF && (_taken++, _get() != last)) {}
    return *this;
  }
  ios &get(char *text, long room, char last = '\n') {
    _taken = 0;
    if (_ready(false)) while (_taken + 1 < room && _look() != EOF && _look() != last) text[_taken++] = _get();
    text[_taken] = 0;
    return _require(_taken > 0);
  }
  ios &getline(char *text, long room, char last = '\n') {
    bool was_good = good();
    get(text, room, last);
    if (!was_good || eof()) return *this;
    _state = 0;
    if (_look() == last) _get(), _taken++;
    else _require(eof());
    return *this;
  }
  long tellg() { return fail() ? -1 : _seek(0, cur, true); }
  long tellp() { return fail() ? -1 : _seek(0, cur, false); }
  ios &seekg(long offset, int origin = beg) { _state &= ~eofbit; return _require(!fail() && _seek(offset, origin, true) >= 0); }
  ios &seekp(long offset, int origin = beg) { return _require(!fail() && _seek(offset, origin, false) >= 0); }

  // False if nothing could be read, in which case the variable keeps its value.
  bool _whole(long &number, long least, unsigned long most) {
    if (!_ready(true)) return false;
    __token<ios> token = {this};
    int base = _flags & hex ? 16 : _flags & oct ? 8 : 10;
    bool is_negative, overflows;
    _require(token.integer(base));
    unsigned long size = __magnitude(token.text, 0, base, is_negative, overflows);
    bool is_below = is_negative && least < 0, fits = !overflows && size <= most + is_below;
    number = !fits ? (is_below ? least : most) : is_negative ? -size : size;
    _require(fits);
    return true;
  }
  template <class T> ios &_real(T &number) {
    if (!_ready(true)) return *this;
    __token<ios> token = {this};
    if (!_require(token.real(false))) number = 0;
    else if (sizeof(T) > 8) number = __parse_long(token.text);
    else number = __real(token.text, 0, sizeof(T) == 4);
    return *this;
  }
#define READS(T, least, most) ios &operator>>(T &number) { long read; if (_whole(read, least, most)) number = read; return *this; }
  READS(short, SHRT_MIN, SHRT_MAX) READS(int, INT_MIN, INT_MAX) READS(long, LONG_MIN, LONG_MAX)
  READS(unsigned short, 0, USHRT_MAX) READS(unsigned, 0, UINT_MAX) READS(unsigned long, 0, ULONG_MAX)
  ios &operator>>(bool &truth) {
    long read;
    string word;
    if (_flags & boolalpha) { if (*this >> word) truth = word == "true", _require(truth || word == "false"); }
    else if (_whole(read, 0, 1)) truth = read;
    return *this;
  }
  ios &operator>>(float &number) { return _real(number); }
  ios &operator>>(double &number) { return _real(number); }
  ios &operator>>(long double &number) { return _real(number); }
  ios &operator>>(char &letter) { return _ready(true) ? get(letter) : *this; }
  ios &operator>>(unsigned char &letter) { char read; if (*this >> read) letter = read; return *this; }
  ios &operator>>(string &word) {
    if (!_ready(true)) return *this;
    word.clear();
    while ((_width <= 0 || word.size() < _width) && _look() != EOF && !isspace(_look())) word += _get();
    _width = 0;
    return _require(!word.empty());
  }
  ios &operator>>(char *text) { string word; if (_width > 1) _width--; if (*this >> word) strcpy(text, word.c_str()); return *this; }
  ios &operator>>(__action) { while (good() && isspace(_look())) _get(); return *this; }
};

typedef ios ios_base;
typedef ios istream;
typedef ios ostream;
typedef ios iostream;

ios cin = ios(stdin);
ios cout = ios(stdout);
ios cerr = ios(stderr);
ios clog = ios(stderr);

ios &getline(ios &stream, string &line, char last = '\n') {
  if (!stream._ready(false)) return stream;
  line.clear();
  stream._require(stream._look() != EOF);
  for (int letter; stream._look() != EOF && (letter = stream._get()) != (unsigned char) last;) line += letter;
  return stream;
}

// `Always` is added to the mode that the model gives, and `Usual` is that if it gives none.
template <int Always, int Usual> struct __file_stream : ios {
  __file_stream() {}
  explicit __file_stream(const char *name, int mode = Usual) { open(name, mode); }
  explicit __file_stream(const string &name, int mode = Usual) { open(name, mode); }
  ~__file_stream() { if (_file) close(); }
  bool is_open() const { return _file; }
  void open(const string &name, int mode = Usual) { open(name.c_str(), mode); }
  void open(const char *name, int mode = Usual) {
    if (_file) return setstate(failbit);
    mode |= Always;
    const char *both = mode & app ? "a+" : mode & trunc ? "w+" : "r+", *only = mode & app ? "a" : mode & out ? "w" : "r";
    _file = fopen(name, mode & in && mode & (out | app) ? both : only);
    _state = _file ? 0 : failbit;
    if (_file && mode & ate) fseek(_file, 0, SEEK_END);
  }
  void close() { if (_require(_file), _file) fclose(_file); _file = 0; }
};
typedef __file_stream<ios::in, ios::in> ifstream;
typedef __file_stream<ios::out, ios::out> ofstream;
typedef __file_stream<0, ios::in | ios::out> fstream;

class stringstream : public ios {
  string _text;
  long _reading, _writing;
  bool _appends;
public:
  explicit stringstream(int mode = 0) : _appends(mode & (app | ate)) {}
  explicit stringstream(const string &text, int mode = 0) : _appends(mode & (app | ate)) { str(text); }
  string str() const { return _text; }
  void str(const string &text) { _text = text; _reading = 0; _writing = _appends ? text.size() : 0; }
  void _put(const char *text, long count) { _text._splice(_writing, _text._rest(_writing, count), text, count); _writing += count; }
  int _get() { return _reading < _text.size() ? (unsigned char) _text[_reading++] : EOF; }
  void _unget(int letter) { if (_require(_reading > 0), _reading > 0) _text[--_reading] = letter; }
  long _seek(long offset, int origin, bool reads) {
    long &place = reads ? _reading : _writing;
    offset += origin == cur ? place : origin == end ? _text.size() : 0;
    return offset < 0 || offset > _text.size() ? -1 : place = offset;
  }
};
typedef stringstream istringstream;
typedef stringstream ostringstream;

}
