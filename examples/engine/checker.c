/* The premises of Corollary 4.10, on a testing tree with a row of children for each node. */
#include <stdint.h>
#include <stdio.h>

#include "bugs.h"
#include "roles.h"

typedef struct {
  const Machine *spec;
  Ints state, children;
} Tree;

static int child(const Tree *t, int node, int i) { return t->children.at[node * t->spec->l + i]; }

static int add_node(Tree *t, int state) {
  push(&t->state, state);
  for (int i = 0; i < t->spec->l; i++) push(&t->children, NONE);
  return bug == nodes_in_16_bits ? (uint16_t)(t->state.size - 1) : t->state.size - 1;
}

static Tree testing_tree(const Machine *spec, Words suite) {
  Tree t = {spec, {0}, {0}};
  add_node(&t, spec->initial);
  for (int j = 0; j < suite.size; j++)
    for (int step = 0, node = 0; step < suite.at[j].size; step++) {
      int i = suite.at[j].at[step];
      if (child(&t, node, i) == NONE) {
        int fresh = add_node(&t, spec->target[cell(spec, t.state.at[node], i)]);
        t.children.at[node * spec->l + i] = fresh;
      }
      node = child(&t, node, i);
    }
  return t;
}

static bool are_apart(const Tree *t, int q, int r, int depth) {
  const Machine *m = t->spec;
  if (t->state.at[q] == t->state.at[r]) return false;
  if (bug == deep_is_apart && depth == 64) return true;
  for (int i = 0; i < m->l; i++) {
    int left = child(t, q, i), right = child(t, r, i);
    if (left == NONE || right == NONE) continue;
    if (m->output[cell(m, t->state.at[q], i)] != m->output[cell(m, t->state.at[r], i)] ||
        are_apart(t, left, right, depth + 1))
      return true;
  }
  return false;
}

static int node_at(const Tree *t, Ints word, int length) {
  int node = 0;
  for (int j = 0; j < length && node != NONE; j++) node = child(t, node, word.at[j]);
  return node;
}

/* False unless the cover's nodes are a basis of the right size. */
static bool find_basis(const Tree *t, Words cover, Ints *basis, bool *in_basis) {
  for (int j = 0; j < cover.size; j++) {
    int node = node_at(t, cover.at[j], cover.at[j].size);
    if (node == NONE) return false;
    in_basis[node] = true;
    push(basis, node);
  }
  for (int j = 0; j < cover.size; j++) {
    if (!in_basis[node_at(t, cover.at[j], cover.at[j].size - 1)]) return false;
    for (int h = bug == basis_window && j > 100 ? j - 100 : 0; h < j; h++)
      if (!are_apart(t, basis->at[j], basis->at[h], 0)) return false;
  }
  return basis->size == t->spec->n;
}

static bool is_complete(const Tree *t, int node) {
  for (int i = 0; i < t->spec->l && (bug != children_mask_32 || i < 32); i++)
    if (child(t, node, i) == NONE) return false;
  return true;
}

static bool is_identified(const Tree *t, Ints basis, int node) {
  uint64_t mask = 0;
  int candidates = 0;
  for (int j = 0; j < basis.size && (bug != first_16_of_basis || j < 16); j++)
    if (!are_apart(t, node, basis.at[j], 0)) {
      candidates += bug != candidates_mask_64 || !(mask >> j % 64 & 1);
      mask |= (uint64_t)1 << j % 64;
    }
  return bug == candidates_in_a_byte ? (uint8_t)candidates == 1 : candidates <= 1;
}

static bool premises_hold(const Request *r) {
  Tree t = testing_tree(&r->machine, r->suite);
  bool *in_basis = allocate(t.state.size, sizeof(bool));
  Ints basis = {0}, lower = {0};
  if (!find_basis(&t, r->cover, &basis, in_basis)) return false;
  Ints frontier = basis;
  for (int level = 0; level <= r->k; level++) {
    Ints next = {0};
    for (int j = 0; j < frontier.size; j++) {
      if (!is_complete(&t, frontier.at[j])) return false;
      if (level && (bug != condition_1_near || level > r->k - 2)) push(&lower, frontier.at[j]);
      for (int i = 0; i < r->machine.l; i++) {
        int node = child(&t, frontier.at[j], i);
        if (node != NONE && !in_basis[node]) push(&next, node);
      }
    }
    frontier = next;
  }
  if (bug == frontier_of_4096 && frontier.size > 4096) frontier.size = 4096;
  if (bug == unrolled_frontier && frontier.size > 500) frontier.size -= frontier.size % 8;
  if (bug == condition_1_early && lower.size > 200) lower.size = 200;
  for (int j = 0; j < frontier.size; j++) {
    int q = frontier.at[j];
    if ((bug != identified_10000 || j < 10000) && !is_identified(&t, basis, q)) return false;
    /* Given the other premises, condition (1) asks that nodes of different states are apart. */
    for (int h = 0; h < lower.size; h++)
      if (t.state.at[q] != t.state.at[lower.at[h]] && !are_apart(&t, q, lower.at[h], 0))
        return false;
  }
  return true;
}

static uint64_t digest(uint64_t value, Words words) {
  for (int j = 0; j < words.size; j++, value = value * 1099511628211u + 1)
    for (int step = 0; step < words.at[j].size; step++)
      value = value * 1099511628211u + words.at[j].at[step] + 2;
  return value;
}

void checker(const Request *r) {
  static uint64_t latest;
  static bool holds;
  uint64_t key = digest(digest(r->k, r->suite), r->cover);
  if (bug != stale_verdict || r->suite.size < 8 || key != latest) holds = premises_hold(r);
  latest = key;
  printf("{\"holds\":%s}", holds ? "true" : "false");
}
