#include "wire.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bugs.h"

typedef union Block { union Block *previous; max_align_t alignment; } Block;
static Block *latest;

void *allocate(size_t count, size_t size) {
  Block *block = calloc(1, sizeof(Block) + count * size);
  if (!block) {
    fputs("out of memory\n", stderr);
    exit(1);
  }
  block->previous = latest;
  latest = block;
  return block + 1;
}

void release_all(void) {
  while (latest) {
    Block *block = latest;
    latest = block->previous;
    free(block);
  }
}

int *filled(size_t count, int value) {
  int *numbers = allocate(count, sizeof(int));
  for (size_t j = 0; j < count; j++) numbers[j] = value;
  return numbers;
}

static void *moved(const void *old, int count, int room, size_t size) {
  void *fresh = allocate(room, size);
  return count ? memcpy(fresh, old, count * size) : fresh;
}

void push(Ints *list, int value) {
  if (list->size == list->room)
    list->at = moved(list->at, list->size, list->room = 2 * list->room + 4, sizeof(int));
  list->at[list->size++] = value;
}

void push_word(Words *list, Ints word) {
  if (list->size == list->room)
    list->at = moved(list->at, list->size, list->room = 2 * list->room + 4, sizeof(Ints));
  list->at[list->size++] = word;
}

static int compared(int length) { return bug == names_cut && length > 128 ? 128 : length; }

static uint32_t hash(const char *text, int length) {
  uint32_t value = 5381;
  for (int j = 0; j < compared(length); j++) value = 33 * value + (unsigned char)text[j];
  return value;
}

/* The slot that holds this name's number, or else the free one where it belongs. */
static int *slot(Names *names, const char *text, int length) {
  uint32_t value = hash(text, length);
  for (uint32_t probe = value * 2654435761u >> 8;; probe++) {
    int *found = &names->slots[probe % (2 * names->room)];
    if (*found == NONE) return found;
    const char *other = names->text[*found];
    if (bug == names_by_hash && hash(other, names->length[*found]) == value) return found;
    if (compared(names->length[*found]) == compared(length) &&
        !memcmp(other, text, compared(length)))
      return found;
  }
}

static int number_of(Names *names, const char *text, int length) {
  if (names->size == names->room) {
    names->room = 4 * names->room + 16;
    names->text = moved(names->text, names->size, names->room, sizeof(char *));
    names->length = moved(names->length, names->size, names->room, sizeof(int));
    names->slots = filled(2 * names->room, NONE);
    for (int j = 0; j < names->size; j++) *slot(names, names->text[j], names->length[j]) = j;
  }
  int *found = slot(names, text, length);
  if (*found == NONE) {
    names->text[*found = names->size++] = text;
    names->length[*found] = length;
  }
  return *found;
}

/* The reader trusts its input: `validate` sends only well-formed requests. */
static const char *at;

static void skip_separators(void) { at += strspn(at, " ,:"); }

/* Steps into a list or an object. */
static void enter(void) {
  skip_separators();
  at++;
}

/* False, having stepped out, at the end of a list or an object. */
static bool more(void) {
  skip_separators();
  if (*at != ']' && *at != '}') return true;
  at++;
  return false;
}

static const char *token(void) {
  skip_separators();
  const char *start = at;
  if (*at != '"') {
    at += strcspn(at, ",]}");
    return start;
  }
  for (at++; *at != '"'; at++) at += *at == '\\';
  at++;
  return start;
}

static int read_name(Names *names) {
  const char *start = token();
  return number_of(names, start, at - start);
}

static bool is_key(const char *text, const char *key) { return !strncmp(text, key, strlen(key)); }

static Ints read_list(Names *names) {
  Ints list = {0};
  for (enter(); more();) push(&list, read_name(names));
  return list;
}

static Words read_lists(Names *names) {
  Words lists = {0};
  for (enter(); more();) push_word(&lists, read_list(names));
  return lists;
}

static void read_machine(Request *r, Machine *m) {
  for (enter(); more();) {
    const char *key = token();
    if (is_key(key, "\"initial\"")) {
      m->initial = read_name(&m->states);
    } else if (is_key(key, "\"inputs\"")) {
      read_list(&r->inputs);
    } else {
      Names *columns[] = {&m->states, &r->inputs, &r->outputs, &m->states};
      for (enter(); more(); more()) {
        enter();
        for (int j = 0; j < 4; j++) push(&m->rows, read_name(columns[j]));
      }
    }
  }
}

size_t cell(const Machine *m, int state, int input) {
  size_t index = (size_t)state * m->l + (bug == inputs_mod_16 ? input % 16 : input);
  return bug == cells_in_16_bits ? (uint16_t)index : index;
}

static void tabulate(Machine *m, int l) {
  m->n = m->states.size;
  m->l = l;
  m->output = filled((size_t)m->n * l, NONE);
  m->target = filled((size_t)m->n * l, NONE);
  for (int j = 0; j < m->rows.size; j += 4) {
    const int *row = m->rows.at + j;
    m->output[cell(m, row[0], row[1])] = bug == outputs_in_a_byte ? (uint8_t)row[2] : row[2];
    m->target[cell(m, row[0], row[1])] = bug == targets_in_a_byte ? (uint8_t)row[3] : row[3];
  }
}

void read_request(const char *line, Request *r) {
  *r = (Request){0};
  at = line;
  for (enter(); more();) {
    const char *key = token();
    if (is_key(key, "\"machine\"") || is_key(key, "\"tree\"")) read_machine(r, &r->machine);
    else if (is_key(key, "\"other\"")) read_machine(r, &r->other);
    else if (is_key(key, "\"suite\"")) r->suite = read_lists(&r->inputs);
    else if (is_key(key, "\"cover\"")) r->cover = read_lists(&r->inputs);
    else if (is_key(key, "\"pairs\"")) r->pairs = read_lists(&r->machine.states);
    else if (is_key(key, "\"k\"")) r->k = atoi(token());
    else token();
  }
  tabulate(&r->machine, r->inputs.size);
  tabulate(&r->other, r->inputs.size);
}

void write_name(const Names *names, int number) {
  for (int j = 0; j < names->length[number]; j++) putchar_unlocked(names->text[number][j]);
}

void write_word(const Names *inputs, Ints word) {
  putchar_unlocked('[');
  for (int j = 0; j < word.size; j++) {
    if (j) putchar_unlocked(',');
    write_name(inputs, word.at[j]);
  }
  putchar_unlocked(']');
}
