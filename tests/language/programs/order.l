// The order of side effects, as g++ has it.
int trace;
int note(int n) { trace = trace * 10 + n; return n; }
int three(int a, int b, int c) { return 100 * a + 10 * b + c; }
struct Triple { int a, b, c; Triple(int a, int b, int c) : a(a), b(b), c(c) {} };
int grow() { trace += 1000; return 1; }
void report() {
  three(note(1), note(2), note(3));
  Triple triple(note(4), note(5), note(6));
  int listed[2] = {note(7), note(8)};
  printf("%d %d %d\n", trace, triple.a, listed[1]);
  trace = 0;
  int difference = note(1) - note(2);
  trace += grow();
  printf("%d %d\n", trace, difference);
  int i = 0, cells[4] = {0};
  while (i < 3 && (cells[i++] = 5) > 0) trace++;
  int picked = i > 1 ? i++ : i--;
  cells[note(1)] += 2;
  i > 0 && note(9);
  printf("%d %d %d %d\n", trace, picked, i, cells[1]);
  switch (i) { int late; case 0: int early; early = 1; case 4: early = 2; late = 3; printf("%d\n", early + late); }
  for (int k = 0, end = 5; k < end; k++) { if (k == 1) end = 3; printf("%d", k); }
  int limit = 4, *shrink = &limit;
  for (int k = 0; k < limit; k++) { --*shrink; printf("%d", k); }
  printf("\n");
}
