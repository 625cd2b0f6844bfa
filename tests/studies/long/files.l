// Files that are renamed, removed, updated in place and read back, and standard input.
#include <lpfgall.h>
#include <cstdio>
#include <fstream>
#include <sys/stat.h>

const int WORK = 0;
FILE *table, *scratch;
std::ofstream trail;
int sum = 0;
module A(int);

Start: {
  table = fopen("table.bin", "r+");
  scratch = fopen("scratch", "w+");
  remove("scratch");
  trail.open("trail.part");
}
EndEach: {
  int step = StepNo();
  char name[40];
  for (int i = 0; i < WORK; i++) ran(1);
  fseek(table, step % 16, SEEK_SET);
  sum += fgetc(table) + getchar();
  fseek(table, step % 16, SEEK_SET);
  fputc(sum % 251, table);
  fputc(sum % 7, scratch);
  trail << step << " " << sum << std::endl;
  if (step == 20) rename("trail.part", "trail.txt");
  if (step % 10 == 0) {
    sprintf(name, "folder%d", step);
    sum += mkdir(name, 0777);
  }
  sprintf(name, "frame%d", step);
  FILE *frame = fopen(name, "a");
  fprintf(frame, "%d\n", sum);
  fclose(frame);
  sprintf(name, "frame%d", step - 3);
  sum += step % 2 ? remove(name) : rename(name, "last_even");
}
End: {
  rewind(scratch);
  for (int c; (c = fgetc(scratch)) != EOF;) printf("%d", c);
}
derivation length: 60;
axiom: A(0);
A(n): { produce A(sum); }
