// Gives: N(1222)
module N(int);
derivation length: 1;
axiom: N(0);
N(n): {
  int seen[3] = {0}, i = 0;
  do { seen[i++] = 10; } while (i < 2);
  for (int k = 0; k < 3; k++) {
    switch (k) {
      case 0: n += 1000;
      case 1: n += 100; break;
      default: continue;
    }
    n += seen[k];
  }
  while (i--) n++;
  produce N(n);
}
