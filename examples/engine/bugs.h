/* The bugs that can be switched on, one at a time. Each is right on small cases. */
#ifndef BUGS_H
#define BUGS_H

/* Its name, the role in which it is tried, and what it does. */
#define BUGS(X) \
  X(inputs_mod_16, "generator", "inputs are stored in four bits") \
  X(outputs_in_a_byte, "apartness", "outputs are stored in eight bits") \
  X(targets_in_a_byte, "identifiers", "target states are stored in eight bits") \
  X(cells_in_16_bits, "identifiers", "the index of a transition has 16 bits") \
  X(names_cut, "apartness", "names are compared on their first 127 characters") \
  X(names_by_hash, "checker", "names with the same djb2 hash are taken for one") \
  X(rivals_mask_32, "generator", "a set of states is a 32-bit mask") \
  X(rivals_mask_64, "generator", "a set of states is a 64-bit mask") \
  X(full_mask, "generator", "the last word of a bit set is empty when it should be full") \
  X(words_cut_16, "generator", "separating words are cut at 16 inputs") \
  X(words_cut_256, "identifiers", "separating words are cut at 256 inputs") \
  X(words_by_hash, "identifiers", "long words are told apart by an 8-bit hash alone") \
  X(identifier_of_64, "identifiers", "an identifier has room for 64 words") \
  X(access_cut_128, "generator", "access words are cut at 128 inputs") \
  X(middle_in_32_bits, "generator", "the middle part is packed into 32 bits, two for each input") \
  X(tests_in_16_bits, "generator", "the suite ends after 65,535 tests") \
  X(stale_separators, "generator", "separators are cached by the targets, without the outputs") \
  X(path_on_the_stack, "generator", "a test is built in a buffer of 400 inputs, and aborts") \
  X(k_1_when_large, "generator", "beyond 12 states, k is at most 1") \
  X(first_16_of_basis, "checker", "only the first 16 basis nodes can be candidates") \
  X(candidates_mask_64, "checker", "a candidate set is a 64-bit mask") \
  X(basis_window, "checker", "basis nodes over 100 places apart are not compared") \
  X(children_mask_32, "checker", "a node's inputs are a 32-bit mask") \
  X(nodes_in_16_bits, "checker", "nodes are numbered in 16 bits") \
  X(frontier_of_4096, "checker", "the frontier has room for 4,096 nodes") \
  X(unrolled_frontier, "checker", "a loop over a large frontier goes by eights, and drops the rest") \
  X(condition_1_early, "checker", "condition (1) stops after 200 lower nodes") \
  X(condition_1_near, "checker", "condition (1) looks at two lower strata only") \
  X(candidates_in_a_byte, "checker", "candidates are counted in eight bits") \
  X(identified_10000, "checker", "nodes after the first 10,000 are taken to be identified") \
  X(deep_is_apart, "checker", "nodes that agree for 64 steps are taken to be apart") \
  X(stale_verdict, "checker", "the verdict is cached by the suite, without the machine") \
  X(queue_of_4096, "apartness", "the search ends after 4,096 pairs") \
  X(witness_cut_64, "apartness", "a witness is cut at 64 inputs") \
  X(last_input_skipped, "equivalence", "beyond 32 inputs, the last one is skipped") \
  X(pairs_by_bytes, "apartness", "answers are cached by a byte of each node's number") \
  X(asked_in_16_bits, "apartness", "the nodes of a question are stored in 16 bits") \
  X(depth_1000, "apartness", "the search ends at depth 1,000") \
  X(rounds_100, "minimiser", "refinement ends after 100 rounds") \
  X(blocks_in_a_byte, "minimiser", "blocks are numbered in eight bits") \
  X(rows_by_hash, "minimiser", "rows with the same 16-bit hash are taken for one") \
  X(rows_to_base_33, "minimiser", "rows of outputs are compared as numbers to the base 33") \
  X(block_of_40, "minimiser", "a block has room for 40 states") \
  X(rows_of_64, "minimiser", "only the first 64 inputs of a row are compared") \
  X(pairs_in_16_bits, "equivalence", "a pair of states is numbered in 16 bits") \
  X(pairs_by_hash, "equivalence", "pairs with the same 20-bit hash are taken for one") \
  X(depth_128, "equivalence", "the search ends at depth 128")

#define AS_NAME(name, role, text) name,
typedef enum { BUGS(AS_NAME) no_bug } Bug;

extern Bug bug;

#endif
