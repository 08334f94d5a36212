/* Runs scripts against libhistory. A script is one command a line, ended by "run"; each command
   prints one line, and "done" follows the last. Text is "x" and hex digits; "-" is no text.
   Each script gets its own process: the library keeps static state, and can crash or spin. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>
#include <readline/history.h>

static char *word(void) { return strtok(NULL, " \n"); }

static int number(void) { return atoi(word()); }

/* Zero padding makes the library's reads past the end of a line repeatable. */
static char *text(void) {
  char *hex = word() + 1;
  size_t length = strlen(hex) / 2;
  char *bytes = calloc(length + 8, 1);
  for (size_t i = 0; i < length; i++) sscanf(hex + 2 * i, "%2hhx", (unsigned char *) bytes + i);
  return bytes;
}

static void put(const char *bytes) {
  printf(bytes ? " x" : " -");
  for (; bytes && *bytes; bytes++) printf("%02x", (unsigned char) *bytes);
}

static void put_number(long value) { printf(" %ld", value); }

static void put_entry(HIST_ENTRY *entry) { put(entry ? entry->line : NULL); }

static char inhibited;

static int before_inhibited(char *line, int index) { return line[index + 1] == inhibited; }

#define ON(name) else if (strcmp(command, name) == 0)

static void obey(char *line) {
  char *command = strtok(line, " \n");
  if (strcmp(command, "syntax") == 0) {
    history_expansion_char = number();
    history_subst_char = number();
    history_comment_char = number();
    history_word_delimiters = text();
    history_search_delimiter_chars = text();
    history_no_expand_chars = text();
    history_quotes_inhibit_expansion = number();
    history_quoting_state = number();
    inhibited = number();
    history_inhibit_expansion_function = inhibited ? before_inhibited : NULL;
  }
  ON("expand") { char *out = NULL; put_number(history_expand(text(), &out)); put(out); }
  ON("event") { int at = number(); int quote = number(); put(get_history_event(text(), &at, quote)); put_number(at); }
  ON("tokenize") { for (char **words = history_tokenize(text()); words && *words; words++) put(*words); }
  ON("extract") { int first = number(); int last = number(); put(history_arg_extract(first, last, text())); }
  ON("add") add_history(text());
  ON("stamp") add_history_time(text());
  ON("remove") put_entry(remove_history(number()));
  ON("removeRange") { int first = number(); put_number(remove_history_range(first, number()) != NULL); }
  ON("replace") { int offset = number(); put_entry(replace_history_entry(offset, text(), NULL)); }
  ON("clear") clear_history();
  ON("stifle") stifle_history(number());
  ON("unstifle") { int stifled = history_is_stifled(); int limit = unstifle_history(); put_number(stifled ? limit : -1); }
  ON("rebase") history_base = number();
  ON("toEnd") using_history();
  ON("clamp") { if (where_history() > history_length) using_history(); }
  ON("moveTo") put_number(history_set_pos(number()));
  ON("previous") put_entry(previous_history());
  ON("next") put_entry(next_history());
  ON("get") put_entry(history_get(number()));
  ON("search") { int direction = number(); put_number(history_search(text(), direction)); }
  ON("searchPrefix") { int direction = number(); put_number(history_search_prefix(text(), direction)); }
  ON("searchFrom") { int direction = number(); int from = number(); put_number(history_search_pos(text(), direction, from)); }
  ON("totalBytes") put_number(history_total_bytes());
  ON("timestamps") { history_comment_char = '#'; history_write_timestamps = 1; }
  ON("read") { int from = number(); int to = number(); put_number(read_history_range(text(), from, to) == 0); }
  ON("write") put_number(write_history(text()) == 0);
  ON("append") { int count = number(); put_number(append_history(count, text()) == 0); }
  ON("truncate") { int count = number(); put_number(history_truncate_file(text(), count) == 0); }
  ON("times") { for (int i = 0; i < history_length; i++) put_number(history_get_time(history_list()[i])); }
  ON("state") {
    put_number(history_base);
    put_number(where_history());
    put_entry(current_history());
    for (int i = 0; i < history_length; i++) put_entry(history_list()[i]);
  }
  else abort();
  putchar('\n');
  fflush(stdout);
}

static void run(char **script, int length) {
  if (fork() == 0) {
    setrlimit(RLIMIT_CORE, &(struct rlimit) {0, 0});
    setrlimit(RLIMIT_AS, &(struct rlimit) {1 << 28, 1 << 28});
    setitimer(ITIMER_PROF, &(struct itimerval) {.it_value = {0, 50000}}, NULL);
    using_history();
    for (int i = 0; i < length; i++) obey(script[i]);
    _exit(0);
  }
  wait(NULL);
  puts("done");
  fflush(stdout);
}

int main(void) {
  setlocale(LC_ALL, "C.UTF-8");
  char **script = NULL;
  int length = 0;
  char *line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, stdin) > 0) {
    if (strcmp(line, "run\n") == 0) {
      run(script, length);
      while (length > 0) free(script[--length]);
    } else {
      script = realloc(script, (length + 1) * sizeof *script);
      script[length++] = strdup(line);
    }
  }
  return 0;
}
