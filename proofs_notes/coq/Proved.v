(** Every statement of Statements.v and OpenStatements.v, with the lemma that proves it.
    A statement that is added or changed there stops this file from compiling. *)

From Mealy Require Import Statements Checker Methods HMethod Elementary Examples.
From Mealy Require Import Counting Algorithm1 MComplete OpenStatements Open.

Definition statements (Σ : Alphabets) : Statements := {|
  Lemma_2_9 := testing_tree_observes;
  Lemma_2_10 := observed_iff_passes;
  Lemma_3_2 := complete_with_more_tests;
  Lemma_3_3 := complete_for_fewer_machines;
  Lemma_3_4 := complete_for_union;
  Proposition_3_9 := number_of_states;
  Theorem_3_11_corrected := few_states_in_domain;
  Lemma_4_2 := simulation_preserves_apart;
  Lemma_4_3 := weak_cotransitivity;
  Lemma_4_5 Obs M f B Htree := full_basis Htree;
  Lemma_4_6 := basis_excludes_merging;
  Theorem_4_9 := main_theorem;
  Corollary_4_10 := premises_complete;
  Premises_constrain_spec := premises_constrain_spec;
  Proposition_4_13 := lower_identified;
  Proposition_4_14 := condition_between_strata;
  Proposition_4_15 := condition_is_cotransitivity;
  Theorem_4_16_correctness := algorithm_1_is_right;
  Proposition_5_2 := Wp_complete;
  Proposition_5_3 := HSI_complete;
  Proposition_5_4 := H_complete;
  Lemma_C_1 := lifted_from_the_right;
  Lemma_C_2 := simulation_on_words;
  Lemma_C_4 := bisimilar_iff_equivalent;
  Lemma_C_5 Obs M f B Hf HB := basis_injective Hf HB;
  Lemma_C_6 Obs M f B Hf HB Hsize := true_candidate Hf HB Hsize;
  Simpler_condition Spec Obs f B k Htree Hf HB Hsize := simpler_condition Htree Hf HB Hsize k;
  Premises_hold_for_smaller_k := premises_le;
  k_A_complete_implies_m_complete := complete_for_few_states |}.

Definition open_statements (Σ : Alphabets) allows : OpenStatements allows := {|
  Open_condition_suffices := open_condition_complete allows;
  Open_domain_extends_U_kA := open_domain_is_U_kA allows |}.

Theorem checker_is_exact (Σ : Alphabets) : Checker_is_exact Tree check.
Proof.
  intros Spec T A k Hsuite. split; [now apply Tree_is_testing_tree|split].
  - now apply check_sound.
  - intros (B & Haccess & Hpremises). now apply (check_complete Spec T A k Hsuite B).
Qed.

Definition instances : Instances := {|
  Theorem_3_11_as_printed_is_false := printed_3_11_fails;
  Theorem_4_9_has_an_instance := main_theorem_instance |}.
