// Strings, streams, and reading files.
using std::string; using std::cout; using std::endl;
int tick() { static int n; return ++n; }
void report() {
  string s = "hello", t(3, 'x');
  s += ", " + t + '!'; s.insert(0, "oh "); s.replace(3, 1, "J"); s.erase(s.size() - 1); s[0] = toupper(s[0]);
  cout << s << s.find("llo") << (s.find('z') == string::npos) << s.rfind('x') << s.substr(4, 3) << s.find_first_of(",x") << (s < t) << (t == "xxx") << endl;
  cout << std::to_string(12) + std::to_string(0.5f) << std::stoi(" -42x") << std::stod("1e-2") << tick() << tick() << endl;
  cout << std::setw(8) << std::setprecision(3) << 3.14159 << std::left << std::setfill('.') << std::setw(5) << "a" << std::right << std::fixed << 2.5f << std::scientific << 1234.5 << '\n';
  cout.unsetf(std::ios::floatfield);
  cout << std::hex << 255 << ' ' << -1 << std::dec << std::boolalpha << true << std::showpos << 3 << std::noshowpos << std::internal << std::setw(6) << -12 << 1e10 << 7u << 8L << endl;
  { std::ofstream out("data.txt"); out << "# title line\n3 4.5 word\n1,2,3\n" << 6 << std::flush; }
  std::ifstream in("data.txt"), missing("missing.txt");
  string line, word; int n; double d;
  getline(in, line); in >> n >> d >> word >> std::ws;
  cout << line << '|' << n << d << word << !missing << in.is_open() << (char) in.peek() << endl;
  while (std::getline(in, line)) { std::istringstream parts(line); while (getline(parts, word, ',')) cout << atoi(word.c_str()) * 2 << ';'; }
  cout << in.eof() << in.fail(); in.clear(); in.seekg(2); in >> word; cout << word << in.tellg() << bool(in >> n) << n << endl;
  std::stringstream both; both << 12 << " " << 0.25; both >> n >> d; both.clear(); both.str(""); both << n + d; cout << both.str() << endl;

  FILE *file = fopen("data.txt", "r");
  char text[40], name[8]; float f; long big; int a, b;
  printf("%s", fgets(text, sizeof text, file));
  printf("%d ", fscanf(file, "%d %f %7s", &n, &f, name)); printf("%d ", fscanf(file, "%d,%*d,%ld", &a, &big));
  printf("%d %g %s %d %ld %ld %d ", n, f, name, a, big, ftell(file), feof(file));
  while (fscanf(file, "%d", &a) == 1) printf("%d ", a);
  printf("%d %d ", feof(file), fscanf(file, "%d", &a)); rewind(file); printf("%c\n", fgetc(file)); fclose(file);
  printf("%d ", sscanf("key=0x1f 2.5e1z", "%[^=]=%i %lf%n", name, &a, &d, &b)); printf("%s %d %g %d\n", name, a, d, b);
  double numbers[3] = {1.5, 2.5, 3.5}, back[3] = {};
  file = fopen("data.bin", "w+b"); fwrite(numbers, sizeof(double), 3, file); fseek(file, 8, SEEK_SET);
  printf("%d ", (int) fread(back, 8, 1, file)); fseek(file, 0, SEEK_CUR); fwrite(numbers, 8, 1, file); rewind(file); fread(back + 1, 8, 2, file); fclose(file);
  printf("%g %g %d ", back[0], back[1], remove("data.bin"));
  char list[] = "a,b;;c", *end;
  for (char *part = strtok(list, ",;"); part; part = strtok(NULL, ",;")) printf("%s ", part);
  printf("%ld ", strtol("077z", &end, 0)); printf("%s %s %s\n", end, strstr("haystack", "st"), strrchr("a/b/c", '/'));
  struct Sum { char tag; long double parts[2]; } sum = {'s', {1.0L / 3, 0.1L}};
  long double third = sum.parts[0], read; third += 9007199254740993L; sscanf("0.7", "%Lf", &read);
  printf("%.21Lg %.21Lg %.21Lg %ld %d %d %Lg ", -sum.parts[1] * 3, std::sqrt(third), read, (long) third, (int) sizeof sum, third > 2.5f, LDBL_MAX);
  cout << std::setprecision(20) << std::max(read, sum.parts[0]) << (float) third << !third << fabsl(-read) << std::numeric_limits<long double>::epsilon() << endl;
  time_t when = 86400 * 365; strftime(text, sizeof text, "%Y-%m-%d %a", gmtime(&when));
  const char *format = n ? "%s|%6.2f\n" : text; printf(format, text, d);
}
