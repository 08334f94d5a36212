/* The work of RepriseBenchmark, done by libhistory. Prints each name with the fewest nanoseconds an operation.
   Arguments: the data file, a file to write, then the lines to expand as name=line.
   With the data file alone, it prints only how long the first load takes. */
#include <locale.h>
#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <readline/history.h>

enum { ROUNDS = 7, ADDS = 100000, REMOVES = 1000, POOL = 1024 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static void check(int fine) { if (!fine) abort(); }

#define MEASURE(name, count, before, work) { \
  double best = INFINITY; \
  for (int round = 0; round < ROUNDS; round++) { \
    before; \
    double start = now(); \
    for (int i = 0; i < (count); i++) { work; } \
    double each = (now() - start) / (count); \
    if (each < best) best = each; \
  } \
  printf("%s %f\n", name, best); \
}

static char *data;

static void load(void) {
  clear_history();
  check(read_history(data) == 0);
  using_history();
}

static double allocated(void) { return mallinfo2().uordblks + mallinfo2().hblkhd; }

int main(int count, char **arguments) {
  check(setlocale(LC_ALL, "C.UTF-8") != NULL);
  data = arguments[1];
  double empty = allocated(), start = now();
  load();
  if (count == 2) return printf("%f\n", now() - start) < 0;
  int size = history_length;
  printf("memory %f\n", (allocated() - empty) / size);
  char *pool[POOL];
  for (int i = 0; i < POOL; i++) pool[i] = strdup(history_list()[i]->line);

  int searches = 1 + 1000000 / size;
  MEASURE("rareMiss", searches, , check(history_search("kubectl rollout", -1) < 0));
  MEASURE("commonMiss", searches, , check(history_search("find -name type f", -1) < 0));
  MEASURE("prefixMiss", searches, , check(history_search_prefix("kubectl rollout", -1) < 0));
  MEASURE("write", 1, , check(write_history(arguments[2]) == 0));
  for (int at = 3; at < count; at++) {
    char *name = strtok(arguments[at], "="), *line = strtok(NULL, ""), *out;
    MEASURE(name, 100000, , check(history_expand(line, &out) >= 0); free(out));
  }
  MEASURE("load", 1, clear_history(), check(read_history(data) == 0));
  MEASURE("firstSearch", 1, load(), check(history_search("kubectl rollout", -1) < 0));
  MEASURE("remove", REMOVES, load(), free_history_entry(remove_history(size / 2 - i)));
  MEASURE("add", ADDS, load(), add_history(pool[i % POOL]));
  load();
  stifle_history(size);
  MEASURE("addStifled", REMOVES, , add_history(pool[i % POOL]));
  return 0;
}
