// Text, memory and mathematics from the C library.
const char *const FORMAT = "%5.1f|\n";
double round(double x, int places) { return floor(x * pow(10, places) + 0.5) / pow(10, places); }
void report() {
  char text[8] = "ab", wide[32];
  int wanted = snprintf(text, sizeof text, "%d-%s", 12345, "long");
  sprintf(wide, "%s/%c/%#x", text, 'z', 255u);
  printf("%d %s %d %d\n", wanted, wide, strcmp(text, "12345-l") == 0, atoi("42 cells"));
  printf(wanted > 5 ? "cut\n" : "whole\n");
  printf(FORMAT, atof("2.75"));
  int from[3] = {1, 2, 3}, to[3];
  memcpy(to, from, sizeof(from));
  memset(&from[1], 255, sizeof(int));
  printf("%d %d %ld %g %g\n", to[2], from[1], lround(-2.5), round(2.345, 2), round(2.5));
  printf("%d %d %g %g é\n", std::isnan(NAN), std::isinf(1e308), hypot(3, 4), std::min(2.5, fmax(1, 3)));
  fputs("done\n", stdout);
}
