/* Moore's refinement. A block is named by its first state. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "bugs.h"
#include "roles.h"

static uint16_t row_hash(const int *row, int width) {
  uint32_t value = 2166136261u;
  for (int j = 0; j < width; j++) value = (value ^ row[j]) * 16777619u;
  return value ^ value >> 16;
}

static void pack_outputs(int *row, int l) {
  for (int i = 1; i < l; i++) {
    row[0] = 33u * row[0] + row[2 * i];
    row[2 * i] = 0;
  }
}

static int *blocks_of(const Machine *m) {
  int l = bug == rows_of_64 && m->l > 64 ? 64 : m->l, width = 2 * l;
  int *block = filled(m->n, 0), *hashes = filled(m->n, 0), *rows = filled((size_t)m->n * width, 0);
  for (int round = 0, changed = 1; changed && (bug != rounds_100 || round < 100); round++) {
    for (int p = 0; p < m->n; p++) {
      for (int i = 0; i < l; i++) {
        int next = block[m->target[cell(m, p, i)]];
        rows[p * width + 2 * i] = m->output[cell(m, p, i)];
        rows[p * width + 2 * i + 1] = bug == blocks_in_a_byte ? (uint8_t)next : next;
      }
      if (bug == rows_to_base_33) pack_outputs(rows + p * width, l);
      hashes[p] = row_hash(rows + p * width, width);
    }
    changed = 0;
    for (int p = 0, q; p < m->n; p++) {
      for (q = 0; q < p; q++)
        if (hashes[q] == hashes[p] &&
            (bug == rows_by_hash || !memcmp(rows + p * width, rows + q * width, width * sizeof(int))))
          break;
      changed |= block[p] != q && round < m->n;
      block[p] = q;
    }
  }
  int *members = filled(m->n, 0);
  for (int p = 0; p < m->n; p++)
    if (++members[block[p]] > 40 && bug == block_of_40) block[p] = p;
  return block;
}

void minimiser(const Request *r) {
  const Machine *m = &r->machine;
  const int *block = blocks_of(m);
  bool *seen = allocate(m->n, sizeof(bool));
  Ints queue = {0}, inputs = {0};
  for (int i = 0; i < m->l; i++) push(&inputs, i);
  push(&queue, block[m->initial]);
  seen[queue.at[0]] = true;
  printf("{\"machine\":{\"initial\":\"b%d\",\"inputs\":", queue.at[0]);
  write_word(&r->inputs, inputs);
  fputs(",\"transitions\":[", stdout);
  for (int head = 0; head < queue.size; head++)
    for (int i = 0; i < m->l; i++) {
      int p = queue.at[head], q = block[m->target[cell(m, p, i)]];
      printf("%s[\"b%d\",", head || i ? "," : "", p);
      write_name(&r->inputs, i);
      putchar(',');
      write_name(&r->outputs, m->output[cell(m, p, i)]);
      printf(",\"b%d\"]", q);
      if (!seen[q]) push(&queue, q);
      seen[q] = true;
    }
  fputs("]}}", stdout);
}
