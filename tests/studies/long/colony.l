// Cells that divide and die, with all that a saved run must keep: a heap, pointers of every kind,
// texts, draws in successors, and files that are read, written, rewritten and appended to.
#include <lpfgall.h>
#include <cstdio>
#include <map>
#include <string>
#include <vector>

const bool WRITES = false;
const int WORK = 0;  // random numbers to draw in each step, which make a run last

struct Lineage {
  Lineage *parent;
  const char *name;
  int *counter;
};
const char *unnamed() { return "unnamed"; }

int births = 0, deaths = 0, strangers = 0, tally = 0;
std::vector<int> sizes;
std::map<std::string, int> census;
FILE *journal, *input;

module Cell(int, Lineage *, const char *);

Lineage *born(Lineage *parent) { return new Lineage{parent, unnamed(), parent ? &births : &deaths}; }

Start: {
  UseGroup(1);
  if (WRITES) {
    journal = fopen("journal.txt", "w");
    input = fopen("input.txt", "r");
  }
}
EndEach: {
  for (int i = 0; i < WORK; i++) ran(1);
  int *litter = new int[1 + StepNo() % 300];
  delete[] litter;
  census[std::to_string(rand() % 20)]++;
  if (StepNo() % 50 == 0) {
    sizes.push_back(births + census["7"]);
    if (WRITES) {
      tally += fgetc(input);
      printf("step %d: %d\n", StepNo(), tally);
      fprintf(journal, "%d %d\n", StepNo(), births);
      FILE *latest = fopen("latest.txt", "w");
      fprintf(latest, "%d\n", births);
      fclose(latest);
      FILE *history = fopen("history.txt", "a");
      fprintf(history, "%d\n", deaths);
      fclose(history);
    }
  }
}
End: { if (WRITES) fprintf(journal, "%d strangers\n", strangers); }
derivation length: 1000;
axiom: Cell(0, born(0), "founder") Cell(5, born(0), "founder");

ggroup 1:
Cell(age, line, role): {
  propensity 4 produce Cell(age + 1 + (int) ran(2), line, role);
  propensity age > 6 ? 1 : 0 produce Cell(0, line, "mother") Cell(-1, line, "daughter");
}

decomposition:
Cell(age, line, role): {
  if (age < 0) {
    ++*line->counter;
    strangers += line->name != unnamed() || (line->parent && line->parent->name[0] != 'u');
    produce Cell(0, born(line), role);
  }
}
