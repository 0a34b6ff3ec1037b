(** Propositions 5.2 (Wp) and 5.3 (HSI), as two cases of one argument. *)

From Mealy Require Export Completeness FaultDomains.

Section Methods.
Context {Σ : Alphabets} (Spec : Mealy) (k : nat) (A : word -> Prop).

(** Wherever a word of A·I^{≤k+1} and one of A·I^{≤k} reach inequivalent states,
    T continues both with the same separating sequence. *)
Definition separates (T : list word) := forall u v (s t : Spec),
  (A · up_to (1 + k)) u -> (A · up_to k) v -> reaches u s -> reaches v t -> ~ s ≈ t ->
  exists w, u ++ w ∈ T /\ v ++ w ∈ T /\ witness w s t.

Lemma extension_le m n w : m <= n -> (A · up_to m) w -> (A · up_to n) w.
Proof. intros Hle (u & v & Hu & Hv & ->). exists u, v. unfold up_to in *. intuition lia. Qed.

Lemma extension_member n w : A w -> (A · up_to n) w.
Proof. intros Hw. exists w, []. rewrite app_nil_r. repeat split; [exact Hw|apply Nat.le_0_l]. Qed.

Section OnTheTree.
Context {T : list word} {Obs : Mealy} {f : Obs -> Spec} {B : list Obs}.
Context (Hminimal : minimal Spec) (Hcover : minimal_state_cover Spec A).
Context (Htraverses : A · up_to (1 + k) ⊆ [set T]) (Hseparates : separates T).
Context (Htesting : testing_tree Spec T Obs) (Hf : simulation f).
Context (Hdistinct : NoDup B) (Haccess : access B ≡ A).

Let Htree : tree Obs := proj1 Htesting.

Lemma within_word {n q} : within B n q -> exists w, (A · up_to n) w /\ reaches w q.
Proof.
  intros (b & v & Hb & Hv & Hq). destruct (access_exists Htree b) as [u Hu].
  exists (u ++ v). split.
  - exists u, v. repeat split; [|exact Hv]. apply Haccess. now exists b.
  - unfold reaches. now rewrite (delta_join _ Hu).
Qed.

Lemma test_continues {u w} {q : Obs} : reaches u q -> u ++ w ∈ T -> defined q w.
Proof.
  intros Hu Htest%(test_in_tree Htesting). unfold defined in *.
  now rewrite (delta_join _ Hu) in Htest.
Qed.

Lemma near_nodes_apart q r : within B (1 + k) q -> within B k r -> f q <> f r -> q # r.
Proof.
  intros (u & Hu & Hq)%within_word (v & Hv & Hr)%within_word Hne.
  destruct (Hseparates u v (f q) (f r)) as (w & Huw & Hvw & Hw); auto using simulation_reaches.
  - now intros Heq%Hminimal.
  - exact (simulation_reflects_witness Hf (test_continues Hq Huw) (test_continues Hr Hvw) Hw).
Qed.

Lemma cover_surjective s : exists b, f b = s /\ b ∈ B.
Proof.
  destruct (proj2 (proj2 Hcover) s) as (w & [(b & Hb & Hw)%Haccess Hs] & _).
  exists b. split; [|exact Hb].
  apply (simulation_reaches Hf) in Hw. unfold reaches in *. congruence.
Qed.

Lemma cover_injective p q : p ∈ B -> q ∈ B -> f p = f q -> p = q.
Proof.
  intros Hp Hq Heq. destruct (proj2 (proj2 Hcover) (f p)) as (w & _ & Honly).
  assert (Hword : forall b, b ∈ B -> f b = f p -> reaches w b).
  { intros b Hb Hsame. destruct (access_exists Htree b) as [u Hu]. rewrite (Honly u); [exact Hu|].
    split; [apply Haccess; now exists b|rewrite <- Hsame; now apply simulation_reaches]. }
  generalize (Hword p Hp eq_refl), (Hword q Hq (eq_sym Heq)). unfold reaches. congruence.
Qed.

Lemma cover_is_basis : basis B.
Proof.
  repeat split.
  - exact Hdistinct.
  - destruct (cover_surjective (q0 Spec)) as (b & _ & Hb). intros Hnil. now rewrite Hnil in Hb.
  - intros p i o q (w & Hp & Hq)%(access_step Htree) HqB.
    destruct (proj2 (Haccess w)) as (b & Hb & Hw); [|unfold reaches in *; congruence].
    apply (proj1 (proj2 Hcover) w [i]), Haccess. now exists q.
  - intros q r Hq Hr Hne. apply near_nodes_apart; auto using within_member, cover_injective.
Qed.

Lemma traversed_complete : within B k ⊆ complete.
Proof.
  intros q (w & (u & v & Hu & Hv & ->) & Hq)%within_word i.
  destruct (test_continues (w := [i]) Hq) as [r Hr].
  - apply Htraverses. exists u, (v ++ [i]). unfold up_to in *.
    rewrite app_length, app_assoc. simpl. intuition lia.
  - simpl in Hr. destruct (step q i) as [[o q']|]; [eauto|discriminate].
Qed.

Lemma separating_suite_premises : premises Spec B k.
Proof.
  apply (separated_premises Htree Hf cover_is_basis).
  - apply (basis_surjective_iff Hf cover_is_basis), cover_surjective.
  - exact traversed_complete.
  - intros q r [Hq _]. now apply near_nodes_apart.
Qed.

End OnTheTree.

Lemma separating_suite_complete T :
  (forall q : Spec, complete q) -> minimal Spec -> minimal_state_cover Spec A ->
  A · up_to (1 + k) ⊆ [set T] -> separates T -> test_suite Spec T /\ k_A_complete k A Spec T.
Proof.
  intros Hcomplete Hminimal Hcover Htraverses Hseparates.
  assert (Hsuite : test_suite Spec T) by (intros w _; now apply complete_defined).
  split; [exact Hsuite|].
  pose proof (Tree_is_testing_tree Spec T Hsuite) as Htesting.
  destruct (Tree_simulation Spec T) as [f Hf], (proj1 Hcover) as [l Hl].
  assert (Haccess : access (reached (Tree Spec T) l) ≡ A).
  { intros w. rewrite (Hl w). apply (access_reached (proj1 Htesting)).
    intros v Hv%Hl. now apply (test_in_tree Htesting), Htraverses, extension_member. }
  apply (k_A_complete_same _ _ _ _ _ Haccess), premises_complete; [exact Htesting|].
  apply (separating_suite_premises Hminimal Hcover Htraverses Hseparates Htesting Hf);
    [apply NoDup_nodup|exact Haccess].
Qed.

(** Proposition 5.2 *)
Theorem Wp_complete (W : Spec -> word -> Prop) T :
  (forall q : Spec, complete q) -> minimal Spec -> minimal_state_cover Spec A ->
  identifiers W ->
  (A · up_to (1 + k)) ∪ (A · up_to k · flatten W) ∪ (A · up_to (1 + k) ⊙ W) ⊆ [set T] ->
  test_suite Spec T /\ k_A_complete k A Spec T.
Proof.
  intros Hcomplete Hminimal Hcover HW HT. apply separating_suite_complete; auto.
  - intros w Hw. apply HT. auto.
  - intros u v s t Hu Hv Hs Ht (w & Hws & Hw)%HW. exists w. repeat split; [| |exact Hw].
    + apply HT. right. now exists u, w, s.
    + apply HT. left. right. exists v, w. repeat split; [exact Hv|now exists s].
Qed.

(** Proposition 5.3 *)
Theorem HSI_complete (W : Spec -> word -> Prop) T :
  (forall q : Spec, complete q) -> minimal Spec -> minimal_state_cover Spec A ->
  harmonized W ->
  (A · up_to (1 + k)) ∪ (A · up_to (1 + k) ⊙ W) ⊆ [set T] ->
  test_suite Spec T /\ k_A_complete k A Spec T.
Proof.
  intros Hcomplete Hminimal Hcover HW HT. apply separating_suite_complete; auto.
  - intros w Hw. apply HT. auto.
  - intros u v s t Hu Hv Hs Ht (w & Hws & Hwt & Hw)%HW. exists w. repeat split; [| |exact Hw].
    + apply HT. right. now exists u, w, s.
    + apply HT. right. exists v, w, t. repeat split; auto. apply (extension_le k); auto with arith.
Qed.

End Methods.
