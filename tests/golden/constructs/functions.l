// Gives: N(120,2,6)
module N(int, int, int);
int factorial(int n) { return n < 2 ? 1 : n * factorial(n - 1); }
void next(int &ticket) { static int last = 0; ticket = ++last; }
int sum(const int *cells, int count = 3) { return count ? *cells + sum(cells + 1, count - 1) : 0; }
const int table[] = {1, 2, 3};
derivation length: 2;
axiom: N(0, 0, 0);
N(a, ticket, c): { next(ticket); printf("ticket %d\n", ticket); produce N(factorial(5), ticket, sum(table)); }
