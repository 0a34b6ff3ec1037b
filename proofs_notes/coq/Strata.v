(** The distance from a set of states, in any Mealy machine. *)

From Mealy Require Export Machines.

Section Strata.
Context {Σ : Alphabets} {M : Mealy} (B : list M).

Lemma within_0 q : within B 0 q <-> q ∈ B.
Proof.
  split.
  - intros (b & [|i w] & Hb & Hlength & Hq); simpl in *; [congruence|lia].
  - intros Hq. now exists q, [].
Qed.

Lemma within_le m n q : within B m q -> m <= n -> within B n q.
Proof. intros (b & w & Hb & Hlength & Hq) Hle. exists b, w. intuition lia. Qed.

Lemma within_member n q : q ∈ B -> within B n q.
Proof. intros Hq%within_0. apply (within_le 0); [exact Hq|lia]. Qed.

Lemma within_step {n p i o q} : within B n p -> step p i = Some (o, q) -> within B (S n) q.
Proof.
  intros (b & w & Hb & Hlength & Hp) Hstep. exists b, (w ++ [i]).
  rewrite app_length, delta_snoc. simpl. repeat split; [exact Hb|lia|eauto].
Qed.

Lemma within_S n q :
  within B (S n) q <-> q ∈ B \/ exists p i o, within B n p /\ step p i = Some (o, q).
Proof.
  split.
  - intros (b & w & Hb & Hlength & Hq). destruct w as [|i w _] using rev_ind.
    + left. now injection Hq as <-.
    + right. apply delta_snoc in Hq as (p & o & Hp & Hstep).
      rewrite app_length in Hlength. simpl in Hlength.
      exists p, i, o. split; [|exact Hstep]. exists b, w. intuition lia.
  - intros [Hq|(p & i & o & Hp & Hstep)]; eauto using within_member, within_step.
Qed.

(** * The strata as lists, which makes them decidable *)

Definition successors (p : M) : list M :=
  flat_map (fun i => to_list (option_map snd (step p i))) (elements input).

Lemma in_successors p q : q ∈ successors p <-> exists i o, step p i = Some (o, q).
Proof.
  unfold successors. rewrite in_flat_map. setoid_rewrite in_to_list. split.
  - intros (i & _ & Hi). exists i. destruct (step p i) as [[o r]|]; [|discriminate].
    injection Hi as ->. eauto.
  - intros (i & o & Hstep). exists i. rewrite Hstep. auto using elements_all.
Qed.

Fixpoint ball n : list M :=
  match n with 0 => B | S n' => B ++ flat_map successors (ball n') end.

Lemma in_ball n : forall q, q ∈ ball n <-> within B n q.
Proof.
  induction n as [|n IH]; intros q; simpl; [now rewrite within_0|].
  rewrite within_S, in_app_iff, in_flat_map.
  setoid_rewrite in_successors. setoid_rewrite IH. apply or_iff_compat_l. split.
  - intros (p & Hp & i & o & Hstep). eauto.
  - intros (p & i & o & Hp & Hstep). eauto.
Qed.

Definition ball_without n (inner : list M) :=
  nodup (eq_dec M) (filter (fun q => negb (member q inner)) (ball n)).

Lemma in_ball_without n inner q : q ∈ ball_without n inner <-> within B n q /\ ~ q ∈ inner.
Proof.
  unfold ball_without. rewrite nodup_In, filter_In, in_ball.
  apply and_iff_compat_l, decides_not, decides_holds.
Qed.

Lemma within_or_not n q : within B n q \/ ~ within B n q.
Proof. rewrite <- in_ball. destruct (in_dec (eq_dec M) q (ball n)); auto. Qed.

(** * The strata F^k *)

Lemma within_S_cases {k q} : within B (S k) q -> within B k q \/ F B k q.
Proof. unfold F. destruct (within_or_not k q); auto. Qed.

(** B ∪ F^{<k} is the set of states within distance k. *)
Lemma lower_iff_within k q : q ∈ B \/ F_below B k q <-> within B k q.
Proof.
  split.
  - intros [Hq|(i & Hi & Hq & _)]; eauto using within_member, within_le.
  - induction k as [|k IH]; intros Hq; [left; now apply within_0|].
    destruct (within_S_cases Hq) as [Hlow|Htop].
    + destruct (IH Hlow) as [Hb|(i & Hi & HF)]; [now left|]. right. exists i. auto.
    + right. exists k. auto.
Qed.

Lemma F_below_iff k q : F_below B k q <-> within B k q /\ ~ q ∈ B.
Proof.
  rewrite <- lower_iff_within. split; [|tauto].
  intros Hq. split; [now right|]. destruct Hq as (i & _ & _ & Hfar). auto using within_member.
Qed.

Lemma F_parent {k q} : F B k q -> exists p i o, within B k p /\ step p i = Some (o, q).
Proof. intros [[Hq|Hparent]%within_S Hfar]; [now destruct Hfar; apply within_member|easy]. Qed.

Lemma lower_complete_iff k : [set B] ∪ F_below B k ⊆ complete <-> within B k ⊆ complete.
Proof. split; intros H q Hq; apply H, lower_iff_within, Hq. Qed.

(** Words of up to k + 1 inputs are defined from B, if B ∪ F^{<k} is complete. *)
Lemma short_words_defined {k b} w :
  within B k ⊆ complete -> b ∈ B -> length w <= S k -> defined b w.
Proof.
  intros Hcomplete Hb. induction w as [|i w IH] using rev_ind; [now exists b|].
  rewrite app_length. simpl. intros Hlength. destruct IH as [p Hp]; [lia|].
  destruct (Hcomplete p) with (i := i) as (o & q & Hstep).
  - exists b, w. intuition lia.
  - exists q. apply delta_snoc. eauto.
Qed.

End Strata.

Lemma within_subset {Σ : Alphabets} {M : Mealy} (B B' : list M) n :
  [set B] ⊆ [set B'] -> within B n ⊆ within B' n.
Proof. intros Hsubset q (b & w & Hb%Hsubset & Hrest). now exists b, w. Qed.
