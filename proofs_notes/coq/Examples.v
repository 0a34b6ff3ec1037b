(** Particular machines: the counterexample to Theorem 3.11 as printed, and instances of the
    premises of Theorem 4.9 and Proposition 5.3. *)

From Mealy Require Export Checker Methods.

(** Makes an enumeration a finite type, given the list of its constructors. *)
Ltac enumeration l :=
  refine {| elements := l |};
  [ decide equality
  | repeat constructor; simpl; intuition discriminate
  | intros []; simpl; tauto ].

Inductive letter := a | b.
Definition letters : finite. Proof. enumeration [a; b]. Defined.

#[local] Instance ab : Alphabets := {| input := letters; output_eq_dec := Nat.eq_dec |}.

(** * Theorem 3.11 as printed: A = {ε, a}, k = 0, and one transition, on b *)

Inductive two := first | second.
Definition two_states : finite. Proof. enumeration [first; second]. Defined.

Definition only_b : Mealy :=
  Build_Mealy ab two_states first
    (fun q i => match q, i with first, b => Some (0, second) | _, _ => None end).

Lemma only_b_small : U_m 2 only_b.
Proof. split; [|reflexivity]. intros []; [now exists []|now exists [b]]. Qed.

Lemma only_b_far : ~ U_kA 0 [set [[]; [a]]] only_b.
Proof.
  intros Hnear. destruct (Hnear second) as (w & (u & v & Hu & Hv & ->) & Hw).
  destruct v; [|inversion Hv]. destruct Hu as [<-|[<-|[]]]; discriminate.
Qed.

Lemma only_b_unmerged : ~ U_A [set [[]; [a]]] only_b.
Proof. now intros (u & v & q & r & [<-|[<-|[]]] & [<-|[<-|[]]] & Hne & Hq & Hr & _). Qed.

Theorem printed_3_11_fails : exists (Σ : Alphabets) (A : list word) k M,
  NoDup A /\ [] ∈ A /\ U_m (length A + k) M /\ ~ U_kA k [set A] M /\ ~ U_A [set A] M.
Proof.
  exists ab, [[]; [a]], 0, only_b. split; [|split].
  - repeat constructor; simpl; intuition discriminate.
  - now left.
  - exact (conj only_b_small (conj only_b_far only_b_unmerged)).
Qed.

(** * The specification of Example 2.3, and an implementation with a copy of s2 *)

Inductive three := s0 | s1 | s2.
Definition three_states : finite. Proof. enumeration [s0; s1; s2]. Defined.

Definition specification : Mealy :=
  Build_Mealy ab three_states s0 (fun q i => Some
    match q, i with
    | s0, a => (0, s1) | s0, b => (1, s2)
    | s1, a => (1, s0) | s1, b => (1, s2)
    | s2, a => (0, s0) | s2, b => (1, s1)
    end).

Inductive four := m0 | m1 | m2 | m2'.
Definition four_states : finite. Proof. enumeration [m0; m1; m2; m2']. Defined.

Definition implementation : Mealy :=
  Build_Mealy ab four_states m0 (fun q i => Some
    match q, i with
    | m0, a => (0, m1) | m0, b => (1, m2)
    | m1, a => (1, m0) | m1, b => (1, m2')
    | (m2 | m2'), a => (0, m0) | (m2 | m2'), b => (1, m1)
    end).

Definition cover : list word := [[]; [a]; [b]].

(** A·I^{≤2}·{ε, aa} *)
Definition suite : list word :=
  flat_map (fun u => flat_map (fun v => [u ++ v; u ++ v ++ [a; a]])
                              [[]; [a]; [b]; [a; a]; [a; b]; [b; a]; [b; b]]) cover.

Lemma specification_complete (q : specification) : complete q.
Proof. intros i. destruct q, i; simpl; eauto. Qed.

Lemma any_suite T : test_suite specification T.
Proof. intros w _. apply complete_defined, specification_complete. Qed.

(** Example 4.11, which has k = 0, and the same suite at k = 1 *)
Example example_4_11 :
  let T := [[a; a; a; a]; [a; b; a; a]; [b; a; a; a]; [b; b; a; a]] in
  k_A_complete 0 [set cover] specification T /\ check specification T cover 1 = false.
Proof. split; [apply check_certifies; [apply any_suite|]|]; now vm_compute. Qed.

Lemma suite_premises :
  exists B : list (Tree specification suite), access B ≡ [set cover] /\ premises specification B 1.
Proof. apply check_sound; [apply any_suite|now vm_compute]. Qed.

Lemma implementation_passes : passes implementation specification suite.
Proof. unfold passes. apply map_ext_in_iff. now vm_compute. Qed.

Lemma implementation_near (A : word -> Prop) : A ≡ [set cover] -> U_kA 1 A implementation.
Proof.
  intros HA q. assert (Hroot : A [] /\ A [a]) by (split; apply HA; simpl; auto).
  enough (exists u v, A u /\ up_to 1 v /\ reaches (u ++ v) q) as (u & v & Hu & Hv & Hq).
  { exists (u ++ v). split; [now exists u, v|exact Hq]. }
  unfold up_to.
  destruct q; [exists [], []|exists [], [a]|exists [], [b]|exists [a], [b]];
    repeat split; auto; apply Hroot.
Qed.

Theorem main_theorem_instance : exists (Σ : Alphabets) (M Spec Obs : Mealy) (B : list Obs),
  observation_tree Obs M /\ observation_tree Obs Spec /\ premises Spec B 1 /\
  U_kA 1 (access B) M /\ 1 < size Spec < size M.
Proof.
  destruct suite_premises as (B & Haccess & Hpremises).
  pose proof (Tree_is_testing_tree _ _ (any_suite suite)) as Htesting.
  exists ab, implementation, specification, (Tree specification suite), B.
  split; [|split; [|split; [|split]]].
  - apply (observed_iff_passes _ _ _ _ Htesting), implementation_passes.
  - exact (testing_tree_observes _ _ _ Htesting).
  - exact Hpremises.
  - now apply implementation_near.
  - cbv. lia.
Qed.

(** * The same suite by the HSI-method, with aa as every state's identifier *)

Definition aa (q : specification) (w : word) := w = [a; a].

Lemma aa_harmonized : harmonized aa.
Proof.
  intros q r Hinequivalent. exists [a; a]. repeat split.
  destruct q, r; try now destruct Hinequivalent.
  all: eexists _, _; now repeat split.
Qed.

Lemma suite_has_extensions (A : word -> Prop) w :
  A ≡ [set cover] -> (A · up_to 2) w -> w ∈ suite /\ w ++ [a; a] ∈ suite.
Proof.
  intros HA (u & v & Hu%HA & Hv & ->). unfold up_to in Hv.
  destruct v as [|i [|j [|]]]; [| | |simpl in Hv; lia];
    destruct Hu as [<-|[<-|[<-|[]]]]; try destruct i; try destruct j;
    split; now apply (decides_holds _ (in_dec word_eq_dec _ _)).
Qed.

Example HSI_instance : exists A, A ≡ [set cover] /\ k_A_complete 1 A specification suite.
Proof.
  destruct suite_premises as (B & Haccess & [HB Hsize _ _ _]).
  destruct (testing_tree_observes _ _ _ (Tree_is_testing_tree _ _ (any_suite suite)))
    as (Htree & f & Hf).
  destruct (full_basis Htree Hf HB Hsize) as (_ & Hminimal & Hcover).
  exists (access B). split; [exact Haccess|].
  apply (HSI_complete _ _ _ aa suite specification_complete Hminimal Hcover aa_harmonized).
  intros w [Hw|(u & v & q & Hu & _ & -> & ->)]; now apply (suite_has_extensions _ _ Haccess).
Qed.
