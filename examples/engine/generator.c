/* Harmonized identifiers, and the HSI-method. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bugs.h"
#include "roles.h"

/* For each pair of states, the first input of a shortest word that separates them. */
static int *first_inputs(const Machine *m) {
  size_t n = m->n;
  int *first = filled(n * n, NONE), *length = filled(n * n, 0);
  for (int round = 1, found = 1; found; round++) {
    found = 0;
    for (size_t p = 0; p < n; p++)
      for (size_t q = 0; q < p; q++)
        for (int i = 0; i < m->l && !length[p * n + q]; i++) {
          size_t a = cell(m, p, i), b = cell(m, q, i);
          int rest = length[m->target[a] * n + m->target[b]];
          if (m->output[a] != m->output[b] || (rest && rest < round)) {
            first[p * n + q] = first[q * n + p] = i;
            length[p * n + q] = length[q * n + p] = round;
            found = 1;
          }
        }
  }
  return first;
}

static int *cached_first_inputs(const Machine *m) {
  static int n, l, targets[64], first[64 * 64];
  size_t cells = (size_t)m->n * m->l;
  if (bug != stale_separators || m->n < 4 || cells > 64) return first_inputs(m);
  if (n != m->n || l != m->l || memcmp(targets, m->target, cells * sizeof(int))) {
    n = m->n, l = m->l;
    memcpy(targets, m->target, cells * sizeof(int));
    memcpy(first, first_inputs(m), n * n * sizeof(int));
  }
  return first;
}

/* A separating word has fewer inputs than the machine has states. */
static void separate(const Machine *m, const int *first, int p, int q, Ints *word) {
  int most = bug == words_cut_16 ? 16 : bug == words_cut_256 ? 256 : m->n;
  for (word->size = 0; word->size < most && first[(size_t)p * m->n + q] != NONE;) {
    int i = first[(size_t)p * m->n + q];
    size_t a = cell(m, p, i), b = cell(m, q, i);
    push(word, i);
    if (m->output[a] != m->output[b]) return;
    p = m->target[a], q = m->target[b];
  }
}

static uint8_t word_hash(Ints word) {
  uint32_t value = 2166136261u;
  for (int j = 0; j < word.size; j++) value = (value ^ word.at[j]) * 16777619u;
  return value >> 24;
}

static bool is_prefix(Ints word, Ints longer) {
  return word.size <= longer.size &&
         (!word.size || !memcmp(word.at, longer.at, word.size * sizeof(int)));
}

/* Keeps the words of an identifier free of prefixes. */
static void add_word(Words *words, Ints word) {
  int place = 0;
  for (; place < words->size && !is_prefix(words->at[place], word); place++) {
    if (is_prefix(word, words->at[place])) return;
    if (bug == words_by_hash && word.size > 6 && word_hash(word) == word_hash(words->at[place]))
      return;
  }
  if (bug == identifier_of_64 && place == 64) return;
  if (place == words->size) push_word(words, (Ints){0});
  Ints *kept = &words->at[place];
  while (kept->size < word.size) push(kept, word.at[kept->size]);
}

static Words *separating_family(const Machine *m) {
  const int *first = cached_first_inputs(m);
  int rivals = m->n;
  if (bug == rivals_mask_32 && rivals > 32) rivals = 32;
  if (bug == rivals_mask_64 && rivals > 64) rivals = 64;
  if (bug == full_mask && rivals % 64 == 0) rivals -= 64;
  Words *family = allocate(m->n, sizeof(Words));
  Ints word = {0};
  for (int p = 0; p < m->n; p++) {
    push_word(&family[p], (Ints){0});
    for (int q = 0; q < rivals; q++) {
      separate(m, first, p, q, &word);
      add_word(&family[p], word);
    }
  }
  return family;
}

void identifiers(const Request *r) {
  const Words *family = separating_family(&r->machine);
  fputs("{\"identifiers\":{", stdout);
  for (int p = 0; p < r->machine.n; p++) {
    if (p) putchar(',');
    write_name(&r->machine.states, p);
    for (int j = 0; j < family[p].size; j++) {
      fputs(j ? "," : ":[", stdout);
      write_word(&r->inputs, family[p].at[j]);
    }
    putchar(']');
  }
  fputs("}}", stdout);
}

typedef struct {
  const Request *request;
  const Words *family;
  Ints test;
  long written;
} Listing;

/* The present test followed by up to `depth` inputs, and then by an identifier. */
static void list_tests(Listing *s, int state, int depth) {
  const Machine *m = &s->request->machine;
  int size = s->test.size;
  for (int j = 0; j < s->family[state].size; j++, s->test.size = size) {
    Ints word = s->family[state].at[j];
    for (int step = 0; step < word.size; step++) push(&s->test, word.at[step]);
    if (bug == path_on_the_stack && s->test.size > 400) abort();
    if (bug == tests_in_16_bits && s->written == UINT16_MAX) continue;
    if (s->written++) putchar(',');
    write_word(&s->request->inputs, s->test);
  }
  for (int i = 0; depth && i < m->l; i++, s->test.size = size) {
    push(&s->test, i);
    list_tests(s, m->target[cell(m, state, i)], depth - 1);
  }
}

void generator(const Request *r) {
  const Machine *m = &r->machine;
  Listing s = {r, separating_family(m), {0}, 0};
  Ints *access = allocate(m->n, sizeof(Ints)), queue = {0};
  bool *seen = allocate(m->n, sizeof(bool));
  int depth = bug == middle_in_32_bits && r->k >= 16 ? 16 : r->k + 1;
  if (bug == k_1_when_large && m->n > 12 && depth > 2) depth = 2;
  push(&queue, m->initial);
  seen[m->initial] = true;
  fputs("{\"suite\":[", stdout);
  for (int head = 0; head < queue.size; head++) {
    int p = queue.at[head];
    s.test.size = 0;
    for (int j = 0; j < access[p].size && (bug != access_cut_128 || j < 128); j++)
      push(&s.test, access[p].at[j]);
    list_tests(&s, p, depth);
    for (int i = 0; i < m->l; i++) {
      int q = m->target[cell(m, p, i)];
      if (seen[q]) continue;
      seen[q] = true;
      push(&queue, q);
      for (int j = 0; j < access[p].size; j++) push(&access[q], access[p].at[j]);
      push(&access[q], i);
    }
  }
  fputs("]}", stdout);
}
