(** The simpler form of the condition, and what follows from it: Propositions 4.13 to 4.15,
    and that the premises hold for every smaller k. *)

From Mealy Require Export Trees.

(** F^k is apart from every lower node that stands for another state of the specification. *)
Definition separated {Σ : Alphabets} {Obs Spec : Mealy} (f : Obs -> Spec) B k :=
  forall q r, F B k q -> within B k r -> f q <> f r -> q # r.

Section Condition.
Context {Σ : Alphabets} {Spec Obs : Mealy} {f : Obs -> Spec} {B : list Obs}.
Context (Htree : tree Obs) (Hf : simulation f) (HB : basis B) (Hsize : length B = size Spec).

Lemma separated_identified {k} : separated f B k -> F B k ⊆ identified B.
Proof.
  intros Hseparated q Hq. apply (identified_iff Htree Hf HB Hsize). auto using within_member.
Qed.

Lemma condition_separated {k} : F B k ⊆ identified B -> condition_1 B k -> separated f B k.
Proof.
  intros Hidentified Hcondition q r Hq [Hr|Hr]%lower_iff_within Hne.
  - apply (identified_iff Htree Hf HB Hsize); auto.
  - destruct (Hcondition q r Hq Hr) as [Hsame|]; [|assumption].
    destruct Hne. apply (same_candidates_same_image Hf HB Hsize); auto.
Qed.

(** Separation passes down one stratum. The two nodes are complete, so they can take the first
    step of a witness for their images. Either the outputs differ there, or the successors have
    different images and lie one stratum further, where separation is known. *)
Lemma separated_pred k : within B (S k) ⊆ complete -> separated f B (S k) -> separated f B k.
Proof.
  intros Hcomplete Hseparated q r Hq Hr Hne.
  destruct (distinct_states_apart Hf HB Hsize _ _ Hne) as [[|i w] Hw];
    [now apply witness_nil in Hw|].
  destruct (Hcomplete q (proj1 Hq) i) as (o & q' & Hq').
  destruct (Hcomplete r (within_le B _ _ _ Hr (le_S _ _ (le_n k))) i) as (o' & r' & Hr').
  apply (apart_by_step Hq' Hr').
  destruct (witness_cons (proj2 Hf _ _ _ _ Hq') (proj2 Hf _ _ _ _ Hr') Hw) as [|Hrest];
    [now left|right].
  apply Hseparated.
  - apply (F_step Htree) with (2 := Hq) (3 := Hq'), HB.
  - exact (within_step B Hr Hr').
  - apply apart_distinct. now exists w.
Qed.

Lemma separated_le {j k} : j <= k -> within B k ⊆ complete -> separated f B k -> separated f B j.
Proof.
  induction 1 as [|k _ IH]; intros Hcomplete Hseparated; [exact Hseparated|].
  apply IH; [|now apply separated_pred].
  intros q Hq. apply Hcomplete, (within_le B k); auto.
Qed.

Lemma separated_condition {k} : within B k ⊆ complete -> separated f B k -> condition_1 B k.
Proof.
  intros Hcomplete Hseparated q r Hq Hr. apply (same_candidates_or_apart Hf HB Hsize).
  - now apply (separated_identified Hseparated).
  - destruct Hr as (j & Hj%Nat.lt_le_incl & Hr).
    now apply (separated_identified (separated_le Hj Hcomplete Hseparated)).
  - apply Hseparated, lower_iff_within; auto.
Qed.

Lemma simpler_condition k : [set B] ∪ F_below B k ⊆ complete ->
  (F B k ⊆ identified B /\ condition_1 B k) <->
  (forall q r, F B k q -> r ∈ B \/ F_below B k r -> f q <> f r -> q # r).
Proof.
  intros Hcomplete%lower_complete_iff. setoid_rewrite lower_iff_within. split.
  - intros [Hidentified Hcondition]. now apply condition_separated.
  - intros Hseparated. split; [now apply separated_identified|now apply separated_condition].
Qed.

Lemma separated_premises k : within B k ⊆ complete -> separated f B k -> premises Spec B k.
Proof.
  intros Hcomplete Hseparated. constructor; auto.
  - now apply lower_complete_iff.
  - now apply separated_identified.
  - now apply separated_condition.
Qed.

End Condition.

Section Consequences.
Context {Σ : Alphabets} (Spec Obs : Mealy) (B : list Obs).

Theorem premises_le j k :
  observation_tree Obs Spec -> j <= k -> premises Spec B k -> premises Spec B j.
Proof.
  intros (Htree & f & Hf) Hle [HB Hsize Hcomplete%lower_complete_iff Hidentified Hcondition].
  apply (separated_premises Htree Hf HB Hsize).
  - intros q Hq. now apply Hcomplete, (within_le B j).
  - apply (separated_le Htree Hf HB Hsize Hle Hcomplete). now apply condition_separated.
Qed.

(** The order in which B is listed does not matter. *)
Lemma premises_same B' k :
  observation_tree Obs Spec -> NoDup B' -> [set B] ⊆ [set B'] -> [set B'] ⊆ [set B] ->
  premises Spec B k -> premises Spec B' k.
Proof.
  intros (Htree & f & Hf) Hdistinct Hto Hfrom.
  intros [HB Hsize Hcomplete%lower_complete_iff Hidentified Hcondition].
  pose proof (condition_separated Htree Hf HB Hsize Hidentified Hcondition) as Hseparated.
  destruct HB as (HBdistinct & Hnonempty & Hclosed & Hapart).
  assert (Hlength : length B' = length B) by (apply Nat.le_antisymm; now apply NoDup_incl_length).
  apply (separated_premises Htree Hf).
  - repeat split.
    + exact Hdistinct.
    + intros ->. now destruct B.
    + intros p i o q Hstep Hq%Hfrom. apply Hto. eauto.
    + intros q r Hq%Hfrom Hr%Hfrom. now apply Hapart.
  - congruence.
  - intros q Hq%(within_subset _ _ _ Hfrom). now apply Hcomplete.
  - intros q r [Hq%(within_subset _ _ _ Hfrom) Hfar] Hr%(within_subset _ _ _ Hfrom).
    apply Hseparated; [|exact Hr]. split; [exact Hq|]. now intros Hnear%(within_subset _ _ _ Hto).
Qed.

(** Proposition 4.13 is the premise on F^j, at each j < k. *)
Theorem lower_identified k :
  observation_tree Obs Spec -> premises Spec B k -> F_below B k ⊆ identified B.
Proof.
  intros Hobserves Hpremises q (j & Hj%Nat.lt_le_incl & Hq).
  now apply (frontier_identified _ _ _ (premises_le j k Hobserves Hj Hpremises)).
Qed.

(** Proposition 4.14 is condition (1), at each j ≤ k. *)
Theorem condition_between_strata k :
  observation_tree Obs Spec -> premises Spec B k ->
  forall i j q r, F B i q -> F B j r -> i < j <= k -> C B q ≡ C B r \/ q # r.
Proof.
  intros Hobserves Hpremises i j q r Hq Hr [Hij Hjk].
  destruct (condition_1_holds _ _ _ (premises_le j k Hobserves Hjk Hpremises) r q Hr)
    as [Hsame|Hapart].
  - now exists i.
  - left. intros b. symmetry. apply Hsame.
  - right. now apply apart_sym.
Qed.

(** Proposition 4.15 *)
Theorem condition_is_cotransitivity q r :
  observation_tree Obs Spec -> basis B -> length B = size Spec -> identified B q ->
  (C B q ≡ C B r \/ q # r) <-> (forall s, s ∈ B -> s # q -> s # r \/ q # r).
Proof.
  intros (Htree & f & Hf) HB Hsize Hq. split.
  - intros [Hsame|Hapart] s Hs Hsq%apart_sym; [left|now right].
    destruct (apart_or_not Htree r s) as [|Hnot]; [now apply apart_sym|].
    now destruct (proj2 (Hsame s) (conj Hs Hnot)).
  - intros Hcotransitive. destruct (apart_or_not Htree q r) as [|Hnot]; [now right|left].
    assert (Hsubset : C B r ⊆ C B q).
    { intros s [Hs Hrs]. split; [exact Hs|]. intros Hsq%apart_sym.
      destruct (Hcotransitive s Hs Hsq); auto using apart_sym. }
    intros s. split; [|apply Hsubset]. intros Hs.
    (* C(r) is not empty, and C(q) has one element. *)
    destruct (true_candidate Hf HB Hsize r) as (b & Hb & _), Hq as (c & _ & Honly).
    now rewrite <- (Honly s Hs), (Honly b (Hsubset b Hb)).
Qed.

End Consequences.
