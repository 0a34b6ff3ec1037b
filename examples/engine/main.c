/* An engine for `mealy-oracle validate`: `engine ROLE [BUG]`. Without arguments it lists its bugs. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bugs.h"
#include "roles.h"

#define COUNT(array) (sizeof(array) / sizeof(*(array)))
#define AS_ENTRY(name, role, text) {#name, role, text},

static const struct { const char *name, *role, *text; } bugs[] = {BUGS(AS_ENTRY)};

static const struct { const char *name; void (*answer)(const Request *); } roles[] = {
    {"generator", generator},     {"checker", checker},     {"apartness", apartness},
    {"identifiers", identifiers}, {"minimiser", minimiser}, {"equivalence", equivalence},
};

Bug bug = no_bug;

int main(int argc, char **argv) {
  if (argc == 1) {
    for (size_t j = 0; j < COUNT(bugs); j++)
      printf("%s\t%s\t%s\n", bugs[j].name, bugs[j].role, bugs[j].text);
    return 0;
  }
  size_t role = 0;
  while (role < COUNT(roles) && strcmp(argv[1], roles[role].name)) role++;
  for (size_t j = 0; argc > 2 && j < COUNT(bugs); j++)
    if (!strcmp(argv[2], bugs[j].name)) bug = j;
  if (role == COUNT(roles) || (argc > 2 && bug == no_bug)) {
    fputs("usage: engine ROLE [BUG]; without arguments it lists the bugs\n", stderr);
    return 2;
  }
  char *line = NULL;
  for (size_t room = 0; getline(&line, &room, stdin) > 0; release_all()) {
    Request request;
    read_request(line, &request);
    roles[role].answer(&request);
    putchar('\n');
    fflush(stdout); /* `validate` waits for this line before it sends the next */
  }
  free(line);
  return 0;
}
