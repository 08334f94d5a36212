/* With lines after the file's name, saves them through libedit; with none, prints the file's, each ended by NUL. */
#include <histedit.h>
#include <locale.h>
#include <stdio.h>

int main(int count, char **arguments) {
  setlocale(LC_ALL, "");
  HistEvent event;
  History *list = history_init();
  history(list, &event, H_SETSIZE, 1000);
  for (int i = 2; i < count; i++) history(list, &event, H_ENTER, arguments[i]);
  if (count > 2) return history(list, &event, H_SAVE, arguments[1]) < 0;
  if (history(list, &event, H_LOAD, arguments[1]) < 0) return 1;
  for (int at = H_LAST; history(list, &event, at) == 0; at = H_PREV) printf("%s%c", event.str, 0);
  return 0;
}
