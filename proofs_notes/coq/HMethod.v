(** Proposition 5.4. Walking from the basis to a node of F^k, either some node has a twin
    nearer to the basis, or the walk and the basis show n + k + 1 different states of M. *)

From Mealy Require Export Completeness.

Section Walk.
Context {Σ : Alphabets} {Spec M Obs : Mealy} {f : Obs -> Spec} {g : Obs -> M}.
Context {B : list Obs} {k : nat}.
Context (Htree : tree Obs) (Hf : simulation f) (Hg : simulation g).
Context (HB : basis B) (Hsize : length B = size Spec) (Hcomplete : within B k ⊆ complete).
Context (Hidentified : F_below B (1 + k) ⊆ identified B) (Hcondition : condition_H B k).

Definition has_nearer_twin d t := exists e u, e < d /\ within B e u /\ f u = f t /\ g u = g t.

Definition basis_or_ancestor d t u := within B d u /\ (u ∈ B \/ exists w, delta u w = Some t).

Definition shows_many_states d t := exists l,
  NoDup (map g l) /\ length l = length B + d /\ [set l] ⊆ basis_or_ancestor d t.

Lemma twin_step {d p i o t} :
  d <= k -> step p i = Some (o, t) -> has_nearer_twin d p -> has_nearer_twin (S d) t.
Proof.
  intros Hd Hstep (e & u & He & Hu & Hfu & Hgu).
  destruct (Hcomplete u) with (i := i) as (o' & u' & Hstep'); [apply (within_le B e); auto; lia|].
  exists (S e), u'. split; [lia|]. split; [exact (within_step B Hu Hstep')|]. split.
  - apply Hf in Hstep, Hstep'. congruence.
  - apply Hg in Hstep, Hstep'. congruence.
Qed.

Lemma ancestor_step {d p i o t} :
  step p i = Some (o, t) -> basis_or_ancestor d p ⊆ basis_or_ancestor (S d) t.
Proof.
  intros Hstep u [Hu Hwhere]. split; [apply (within_le B d); auto|].
  destruct Hwhere as [|[w Hw]]; [now left|right]. exists (w ++ [i]). apply delta_snoc. eauto.
Qed.

(** Where M merges a node with an ancestor or a basis node, so does Spec. *)
Lemma merged_with_ancestor {d p i o t u} :
  d <= k -> F B d t -> step p i = Some (o, t) -> basis_or_ancestor d p u ->
  g u = g t -> f u = f t.
Proof.
  intros Hd Ht Hstep [Hu Hwhere] Hnot%(merged_not_apart Hg).
  assert (Htk : F_below B (1 + k) t) by (exists d; split; [lia|exact Ht]).
  destruct (in_dec (eq_dec Obs) u B) as [HuB|HuB].
  - apply (identified_candidates Hf HB Hsize (Hidentified t Htk)).
    split; auto using apart_sym.
  - destruct Hwhere as [|[w Hw]]; [contradiction|].
    assert (Huk : F_below B (1 + k) u).
    { apply F_below_iff. split; [apply (within_le B d); [exact Hu|lia]|exact HuB]. }
    destruct (Hcondition u t (w ++ [i]) Huk Htk) as [Hsame|]; [| | |contradiction].
    + now destruct w.
    + apply delta_snoc. eauto.
    + exact (same_candidates_same_image Hf HB Hsize (Hidentified u Huk) Hsame).
Qed.

Lemma twin_or_many_states d : forall t,
  d <= S k -> within B d t -> has_nearer_twin d t \/ shows_many_states d t.
Proof.
  induction d as [|d IH]; intros t Hd Ht.
  { right. exists B. repeat split; auto using within_member. exact (basis_image_distinct Hg HB). }
  apply le_S_n in Hd. destruct (within_S_cases B Ht) as [Hlow|Htop]; [left; exists d, t; auto|].
  destruct (F_parent B Htop) as (p & i & o & Hp & Hstep).
  destruct (IH p (le_S _ _ Hd) Hp) as [Htwin|(l & Hdistinct & Hlength & Hl)].
  { left. exact (twin_step Hd Hstep Htwin). }
  destruct (in_dec (eq_dec M) (g t) (map g l)) as [(u & Hsame & Hu%Hl)%in_map_iff|Hnew].
  - left. exists d, u. repeat split; [lia|apply Hu| |exact Hsame].
    exact (merged_with_ancestor Hd Htop Hstep Hu Hsame).
  - right. exists (t :: l). split; [now constructor|]. split; [simpl; lia|].
    intros u [<-|Hu%Hl]; [|exact (ancestor_step Hstep u Hu)].
    split; [exact Ht|]. right. now exists [].
Qed.

Lemma few_states_equivalent : size M <= size Spec + k -> q0 Spec ≈ q0 M.
Proof.
  intros Hsmall.
  eapply bisimilar_equivalent, (twins_bisimulation B k Hf Hg (root_in_basis Htree HB) Hcomplete).
  intros t [Ht _]. destruct (twin_or_many_states (S k) t (le_n _) Ht)
    as [(e & u & He & Hu & Hsame)|(l & Hl%pigeonhole & Hlength & _)].
  - exists u. split; [apply (within_le B e); [exact Hu|lia]|exact Hsame].
  - rewrite map_length in Hl. lia.
Qed.

End Walk.

(** Proposition 5.4 *)
Theorem H_complete {Σ : Alphabets} Spec T (Obs : Mealy) (B : list Obs) k :
  testing_tree Spec T Obs -> basis B -> length B = size Spec ->
  [set B] ∪ F_below B k ⊆ complete -> F_below B (1 + k) ⊆ identified B ->
  condition_H B k -> complete_for (U_m (size Spec + k)) Spec T.
Proof.
  intros Htesting HB Hsize Hcomplete%lower_complete_iff Hidentified Hcondition M [_ Hsmall].
  intros (Htree & g & Hg)%(observed_iff_passes _ _ _ _ Htesting) w.
  destruct (testing_tree_observes _ _ _ Htesting) as (_ & f & Hf). symmetry.
  now apply (few_states_equivalent Htree Hf Hg HB Hsize Hcomplete).
Qed.
