(** Runs, simulations, bisimulations and apartness, in any Mealy machine. *)

From Mealy Require Export Finite.

Section Machines.
Context {Σ : Alphabets}.
Implicit Types (M N : Mealy) (u v w : word).

Definition word_eq_dec : forall u v, {u = v} + {u <> v} := list_eq_dec (eq_dec input).

(** * Runs *)

Lemma delta_app {M} (q : M) u v :
  delta q (u ++ v) = match delta q u with Some r => delta r v | None => None end.
Proof.
  revert q. induction u as [|i u IH]; intros q; simpl; [reflexivity|].
  now destruct (step q i) as [[o r]|].
Qed.

Lemma delta_join {M} {p q : M} {u} v : delta p u = Some q -> delta p (u ++ v) = delta q v.
Proof. intros Hu. now rewrite delta_app, Hu. Qed.

Lemma delta_split {M} {p r : M} {u v} :
  delta p (u ++ v) = Some r -> exists q, delta p u = Some q /\ delta q v = Some r.
Proof. rewrite delta_app. destruct (delta p u); [eauto|discriminate]. Qed.

(** Lemma C.1, for δ and then for λ *)
Lemma delta_snoc {M} (p r : M) w i :
  delta p (w ++ [i]) = Some r <-> exists q o, delta p w = Some q /\ step q i = Some (o, r).
Proof.
  split.
  - intros (q & Hq & Hr)%delta_split. simpl in Hr.
    destruct (step q i) as [[o r']|] eqn:Hstep; [|discriminate].
    injection Hr as ->. eauto.
  - intros (q & o & Hq & Hstep). rewrite (delta_join _ Hq). simpl. now rewrite Hstep.
Qed.

Lemma lambda_app {M} {p q : M} {u x} v :
  delta p u = Some q -> lambda p u = Some x ->
  lambda p (u ++ v) = option_map (app x) (lambda q v).
Proof.
  revert p x. induction u as [|i u IH]; intros p x; simpl.
  - intros [= ->] [= <-]. now destruct (lambda q v).
  - destruct (step p i) as [[o p']|]; [|discriminate]. intros Hq.
    destruct (lambda p' u) as [y|] eqn:Hy; [|discriminate]. intros [= <-].
    rewrite (IH _ _ Hq Hy). now destruct (lambda q v).
Qed.

Lemma defined_iff_output {M} (q : M) w : defined q w <-> exists x, lambda q w = Some x.
Proof.
  unfold defined. revert q. induction w as [|i w IH]; intros q; simpl.
  - split; eauto.
  - destruct (step q i) as [[o r]|]; [|split; now intros [? ?]].
    rewrite IH. destruct (lambda r w); simpl; [split; eauto|reflexivity].
Qed.

Lemma defined_prefix {M} (q : M) u v : defined q (u ++ v) -> defined q u.
Proof. intros [r (p & Hp & _)%delta_split]. now exists p. Qed.

Lemma complete_defined {M} : (forall q : M, complete q) -> forall w (q : M), defined q w.
Proof.
  intros Hcomplete. unfold defined. induction w as [|i w IH]; intros q; simpl; [eauto|].
  destruct (Hcomplete q i) as (o & r & ->). apply IH.
Qed.

(** Equal outputs on a defined word mean equal first steps, and equal outputs after them. *)
Lemma same_output_step {M N} (q : M) (r : N) i w o q' :
  step q i = Some (o, q') -> defined q' w -> lambda r (i :: w) = lambda q (i :: w) ->
  exists r', step r i = Some (o, r') /\ lambda r' w = lambda q' w.
Proof.
  intros Hq [x Hx]%defined_iff_output. simpl. rewrite Hq, Hx.
  destruct (step r i) as [[o' r']|]; [|discriminate].
  destruct (lambda r' w) eqn:Hr'; [|discriminate]. intros [= -> ->]. eauto.
Qed.

(** The same for a prefix in place of the first step. *)
Lemma same_output_split {M N} u v : forall (q q' : M) (r : N),
  delta q u = Some q' -> defined q' v -> lambda r (u ++ v) = lambda q (u ++ v) ->
  lambda r u = lambda q u /\ exists r', delta r u = Some r' /\ lambda r' v = lambda q' v.
Proof.
  induction u as [|i u IH]; intros q q' r Hu Hv Hsame.
  - injection Hu as <-. simpl. eauto.
  - simpl in Hu. destruct (step q i) as [[o q1]|] eqn:Hq; [|discriminate].
    destruct (same_output_step q r i (u ++ v) o q1) as (r1 & Hr & Hrest); auto.
    { unfold defined. now rewrite (delta_join _ Hu). }
    destruct (IH _ _ _ Hu Hv Hrest) as [Hprefix Hafter].
    simpl. now rewrite Hq, Hr, Hprefix.
Qed.

(** * Simulations (Lemma C.2) *)

Section Simulation.
Context {M N} {f : M -> N} (Hf : simulation f).

Lemma simulation_delta {q w r} : delta q w = Some r -> delta (f q) w = Some (f r).
Proof.
  revert q. induction w as [|i w IH]; intros q; simpl; [congruence|].
  destruct (step q i) as [[o q']|] eqn:Hstep; [|discriminate].
  rewrite (proj2 Hf _ _ _ _ Hstep). apply IH.
Qed.

Lemma simulation_lambda {q w} : defined q w -> lambda (f q) w = lambda q w.
Proof.
  intros [r Hr]. revert q Hr. induction w as [|i w IH]; intros q; simpl; [reflexivity|].
  destruct (step q i) as [[o q']|] eqn:Hstep; [|discriminate].
  intros Hr. now rewrite (proj2 Hf _ _ _ _ Hstep), IH.
Qed.

Lemma simulation_reaches {w q} : reaches w q -> reaches w (f q).
Proof. unfold reaches. rewrite <- (proj1 Hf). apply simulation_delta. Qed.

End Simulation.

(** * Bisimulations *)

(** The half of Lemma C.4 that Theorem 4.9 needs *)
Lemma bisimilar_equivalent {M N} (R : M -> N -> Prop) : bisimulation R -> q0 M ≈ q0 N.
Proof.
  intros [Hinitial Hstep] w. revert Hinitial. generalize (q0 M) (q0 N).
  induction w as [|i w IH]; intros q r Hqr; simpl; [reflexivity|].
  specialize (Hstep q r i Hqr).
  destruct (step q i) as [[o q']|], (step r i) as [[o' r']|]; try easy.
  destruct Hstep as [-> Hnext]. now rewrite (IH _ _ Hnext).
Qed.

(** * Apartness *)

Lemma witness_sym {M} w (q r : M) : witness w q r -> witness w r q.
Proof. intros (x & y & Hx & Hy & Hne). exists y, x. auto. Qed.

Lemma apart_sym {M} (q r : M) : q # r -> r # q.
Proof. intros [w Hw]. exists w. now apply witness_sym. Qed.

Lemma apart_inequivalent {M} (q r : M) : q # r -> ~ q ≈ r.
Proof. intros (w & x & y & Hx & Hy & Hne) Hequiv. specialize (Hequiv w). congruence. Qed.

Lemma apart_distinct {M} (q r : M) : q # r -> q <> r.
Proof. intros Hapart ->. now apply (apart_inequivalent r r). Qed.

Lemma witness_defined {M} {w} {q r : M} : witness w q r -> defined q w /\ defined r w.
Proof. intros (x & y & Hx & Hy & _). split; apply defined_iff_output; eauto. Qed.

Lemma witness_nil {M} (q r : M) : ~ witness [] q r.
Proof. intros (x & y & Hx & Hy & Hne). simpl in *. congruence. Qed.

Lemma witness_cons {M} {q r q' r' : M} {i o o' w} :
  step q i = Some (o, q') -> step r i = Some (o', r') ->
  witness (i :: w) q r -> o <> o' \/ witness w q' r'.
Proof.
  intros Hq Hr (x & y & Hx & Hy & Hne). simpl in Hx, Hy. rewrite Hq in Hx. rewrite Hr in Hy.
  destruct (output_eq_dec o o') as [<-|]; [right|now left]. unfold witness.
  destruct (lambda q' w) as [x'|], (lambda r' w) as [y'|]; try discriminate.
  exists x', y'. simpl in Hx, Hy. intuition congruence.
Qed.

Lemma apart_by_step {M} {q r q' r' : M} {i o o'} :
  step q i = Some (o, q') -> step r i = Some (o', r') -> o <> o' \/ q' # r' -> q # r.
Proof.
  intros Hq Hr [Hne|(w & x & y & Hx & Hy & Hne)].
  - exists [i], [o], [o']. simpl. rewrite Hq, Hr. intuition congruence.
  - exists (i :: w), (o :: x), (o' :: y). simpl. rewrite Hq, Hr, Hx, Hy. intuition congruence.
Qed.

(** Lemma 4.2 *)
Lemma simulation_preserves_apart M N (f : M -> N) :
  simulation f -> forall q r, q # r -> f q # f r.
Proof.
  intros Hf q r [w Hw]. destruct (witness_defined Hw) as [Hq Hr].
  exists w. unfold witness. now rewrite !(simulation_lambda Hf).
Qed.

Lemma merged_not_apart {M N} {f : M -> N} {q r} : simulation f -> f q = f r -> ~ q # r.
Proof.
  intros Hf Heq Hapart. revert Heq. now apply apart_distinct, simulation_preserves_apart.
Qed.

Lemma simulation_reflects_witness {M N} {f : M -> N} {q r w} :
  simulation f -> defined q w -> defined r w -> witness w (f q) (f r) -> q # r.
Proof.
  intros Hf Hq Hr Hw. exists w. unfold witness in *. now rewrite !(simulation_lambda Hf) in Hw.
Qed.

(** Lemma 4.3 *)
Lemma weak_cotransitivity M (r r' q : M) w : witness w r r' -> defined q w -> r # q \/ r' # q.
Proof.
  intros (x & y & Hx & Hy & Hne) [z Hz]%defined_iff_output.
  destruct (list_eq_dec output_eq_dec x z) as [<-|Hxz].
  - right. exists w, y, x. auto.
  - left. exists w, x, z. auto.
Qed.

(** * Deciding apartness when runs are bounded *)

Definition runs_bounded M n := forall (q : M) w, defined q w -> length w <= n.

Fixpoint apart_within {M} n (q r : M) : bool :=
  match n with
  | 0 => false
  | S n' =>
      existsb (fun i => match step q i, step r i with
                        | Some (o, q'), Some (o', r') =>
                            if output_eq_dec o o' then apart_within n' q' r' else true
                        | _, _ => false
                        end) (elements input)
  end.

Lemma apart_within_sound {M} n : forall q r : M, apart_within n q r = true -> q # r.
Proof.
  induction n as [|n IH]; intros q r; simpl; [discriminate|].
  intros (i & _ & Hi)%existsb_exists.
  destruct (step q i) as [[o q']|] eqn:Hq, (step r i) as [[o' r']|] eqn:Hr; try discriminate.
  apply (apart_by_step Hq Hr). destruct (output_eq_dec o o'); auto.
Qed.

Lemma apart_within_complete {M} w : forall n (q r : M),
  witness w q r -> length w <= n -> apart_within n q r = true.
Proof.
  induction w as [|i w IH]; intros n q r Hw Hlength; [now apply witness_nil in Hw|].
  destruct n as [|n]; simpl in Hlength; [lia|].
  apply existsb_exists. exists i. split; [apply elements_all|].
  destruct (witness_defined Hw) as [[q1 Hq1] [r1 Hr1]]. simpl in Hq1, Hr1.
  destruct (step q i) as [[o q']|] eqn:Hq, (step r i) as [[o' r']|] eqn:Hr; try discriminate.
  destruct (output_eq_dec o o'); [|reflexivity].
  destruct (witness_cons Hq Hr Hw); [contradiction|]. apply IH; [assumption|lia].
Qed.

Lemma decides_apart {M n} (q r : M) : runs_bounded M n -> decides (apart_within n q r) (q # r).
Proof.
  intros Hbound. split; [apply apart_within_sound|].
  intros [w Hw]. apply (apart_within_complete w); [exact Hw|].
  apply (Hbound q), (witness_defined Hw).
Qed.

(** * The states that a list of words reaches *)

Definition reached M (A : list word) : list M :=
  nodup (eq_dec M) (flat_map (fun w => to_list (delta (q0 M) w)) A).

Lemma in_reached M A q : q ∈ reached M A <-> exists w, w ∈ A /\ reaches w q.
Proof. unfold reached. rewrite nodup_In, in_flat_map. now setoid_rewrite in_to_list. Qed.

(** Two words of A reach the same state, or A reaches |A| states. *)
Lemma merged_or_distinct M (A : list word) :
  NoDup A -> (forall w, w ∈ A -> defined (q0 M) w) ->
  (exists u v (q : M), u ∈ A /\ v ∈ A /\ u <> v /\ reaches u q /\ reaches v q) \/
  length (reached M A) = length A.
Proof.
  induction 1 as [|u A Hfresh _ IH]; intros Hdefined; [now right|].
  destruct IH as [(v & w & q & Hmerged)|Hlength].
  - auto with datatypes.
  - left. exists v, w, q. simpl. tauto.
  - destruct (Hdefined u) as [q Hq]; [now left|].
    unfold reached. simpl. rewrite Hq. simpl. destruct in_dec as [Hold|Hnew].
    + left. apply (nodup_In (eq_dec M)), in_reached in Hold as (v & Hv & Hvq).
      exists u, v, q. repeat split; auto. congruence.
    + right. simpl. now rewrite <- Hlength.
Qed.

End Machines.
