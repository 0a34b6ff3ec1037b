/* A breadth-first search for a word on which two states differ: apartness, and equivalence. */
#include <stdint.h>
#include <stdio.h>

#include "bugs.h"
#include "roles.h"

enum { LEFT, RIGHT, PARENT, INPUT, DEPTH, FIELDS }; /* of an entry in the queue */

static void enqueue(Ints *queue, int left, int right, int parent, int input, int depth) {
  int entry[FIELDS] = {left, right, parent, input, depth};
  for (int j = 0; j < FIELDS; j++) push(queue, entry[j]);
}

enum { HASHES = 1 << 20 };

static uint64_t scrambled(uint64_t value) {
  for (int round = 0; round < 3; round++) value = (value ^ value >> 29) * 0xbf58476d1ce4e5b9u;
  return value >> 32;
}

static Ints word_to(const Ints *queue, int head, int last) {
  int size = queue->at[head + DEPTH] + 1;
  Ints word = {filled(size, last), size, size};
  for (; head; head = queue->at[head + PARENT])
    word.at[queue->at[head + DEPTH] - 1] = queue->at[head + INPUT];
  if (bug == witness_cut_64 && word.size > 64) word.size = 64;
  return word;
}

/* The empty word if there is none. In a tree no pair comes twice, so `seen` may be null. */
static Ints difference(const Machine *m, int p, const Machine *n, int q, bool *seen) {
  Ints queue = {0};
  int l = bug == last_input_skipped && m->l > 32 ? m->l - 1 : m->l;
  enqueue(&queue, p, q, NONE, NONE, 0);
  for (int head = 0; head < queue.size; head += FIELDS) {
    int depth = queue.at[head + DEPTH];
    if ((bug == queue_of_4096 && head == 4096 * FIELDS) || (bug == depth_128 && depth == 128)) break;
    if (bug == depth_1000 && depth == 1000) break;
    for (int i = 0; i < l; i++) {
      size_t a = cell(m, queue.at[head + LEFT], i), b = cell(n, queue.at[head + RIGHT], i);
      if (m->target[a] == NONE || n->target[b] == NONE) continue;
      if (m->output[a] != n->output[b]) return word_to(&queue, head, i);
      size_t pair = (size_t)m->target[a] * n->n + n->target[b];
      if (bug == pairs_in_16_bits) pair = (uint16_t)pair;
      if (bug == pairs_by_hash) pair = scrambled(pair) % HASHES;
      if (seen && seen[pair]) continue;
      if (seen) seen[pair] = true;
      enqueue(&queue, m->target[a], n->target[b], head, i, depth + 1);
    }
  }
  return (Ints){0};
}

static void write_word_or_null(const Request *r, Ints word) {
  if (word.size) write_word(&r->inputs, word);
  else fputs("null", stdout);
}

void apartness(const Request *r) {
  Ints **cache = bug == pairs_by_bytes ? allocate(1 << 16, sizeof(Ints *)) : NULL;
  Ints *words = allocate(r->pairs.size, sizeof(Ints));
  fputs("{\"witnesses\":[", stdout);
  for (int j = 0; j < r->pairs.size; j++) {
    int p = r->pairs.at[j].at[0], q = r->pairs.at[j].at[1], key = (p & 255) << 8 | (q & 255);
    if (bug == asked_in_16_bits) p = (uint16_t)p, q = (uint16_t)q;
    words[j] = cache && cache[key] ? *cache[key] : difference(&r->machine, p, &r->machine, q, NULL);
    if (cache) cache[key] = &words[j];
    if (j) putchar(',');
    write_word_or_null(r, words[j]);
  }
  fputs("]}", stdout);
}

void equivalence(const Request *r) {
  const Machine *m = &r->machine, *n = &r->other;
  bool *seen = allocate(bug == pairs_by_hash ? HASHES : (size_t)m->n * n->n, sizeof(bool));
  fputs("{\"counterexample\":", stdout);
  write_word_or_null(r, difference(m, m->initial, n, n->initial, seen));
  putchar('}');
}
