(** Trees, bases and candidate sets. *)

From Mealy Require Export Strata.

Section Trees.
Context {Σ : Alphabets} {Obs : Mealy} (Htree : tree Obs).
Implicit Types (p q r b : Obs) (B : list Obs).

Lemma access_unique {u v q} : reaches u q -> reaches v q -> u = v.
Proof. intros Hu Hv. destruct (Htree q) as (w & _ & Hw). now rewrite <- (Hw u), (Hw v). Qed.

Lemma access_exists q : exists w, reaches w q.
Proof. destruct (Htree q) as (w & Hw & _). eauto. Qed.

(** A step appends its input to the access sequence. *)
Lemma access_step {p i o q} :
  step p i = Some (o, q) -> exists w, reaches w p /\ reaches (w ++ [i]) q.
Proof.
  intros Hstep. destruct (access_exists p) as [w Hw].
  exists w. split; [exact Hw|]. apply delta_snoc. eauto.
Qed.

Lemma parent_unique {p p' i i' o o' q} :
  step p i = Some (o, q) -> step p' i' = Some (o', q) -> p = p'.
Proof.
  intros (u & Hp & Hu)%access_step (v & Hp' & Hv)%access_step.
  destruct (app_inj_tail _ _ _ _ (access_unique Hu Hv)) as [-> _].
  unfold reaches in *. congruence.
Qed.

Lemma access_finite B : exists l, access B ≡ [set l].
Proof.
  destruct (finite_choice [] (fun q w => reaches w q) access_exists) as [path Hpath].
  exists (map path B). intros w. rewrite in_map_iff. split.
  - intros (q & Hq & Hw). exists q. split; [exact (access_unique (Hpath q) Hw)|exact Hq].
  - intros (q & <- & Hq). now exists q.
Qed.

Lemma tree_runs_bounded : exists n, runs_bounded Obs n.
Proof.
  destruct (access_finite (elements Obs)) as [l Hl].
  exists (longest l). intros q w [r Hr].
  destruct (access_exists q) as [u Hu]. transitivity (length (u ++ w)).
  - rewrite app_length. lia.
  - apply length_le_longest, Hl.
    exists r. split; [apply elements_all|]. unfold reaches. now rewrite (delta_join _ Hu).
Qed.

(** The paper argues by cases on apartness. In a tree that needs no axiom. *)
Lemma apart_or_not q r : q # r \/ ~ q # r.
Proof.
  destruct tree_runs_bounded as [n Hn]. exact (decides_either _ _ (decides_apart q r Hn)).
Qed.

(** A tree is an observation tree for just the machines that give its outputs. *)
Lemma observation_tree_iff (M : Mealy) :
  observation_tree Obs M <-> forall w, defined (q0 Obs) w -> lambda (q0 M) w = lambda (q0 Obs) w.
Proof.
  split.
  - intros (_ & f & Hf) w Hw. rewrite <- (proj1 Hf). exact (simulation_lambda Hf Hw).
  - intros Hsame. split; [exact Htree|].
    destruct (finite_choice (q0 M) (fun q s => forall w, reaches w q -> reaches w s)) as [f Hf].
    { intros q. destruct (access_exists q) as [w Hw].
      assert (Hdefined : defined (q0 Obs) w) by now exists q.
      assert (defined (q0 M) w) as [s Hs].
      { apply defined_iff_output. rewrite Hsame by exact Hdefined. now apply defined_iff_output. }
      exists s. intros v Hv. now rewrite (access_unique Hv Hw). }
    exists f. split; [now injection (Hf (q0 Obs) [] eq_refl)|].
    intros p i o q Hstep. destruct (access_step Hstep) as (w & Hp & Hq).
    destruct (same_output_split w [i] (q0 Obs) p (q0 M) Hp) as (_ & s & Hs & Houtput).
    { exists q. simpl. now rewrite Hstep. }
    { apply Hsame. now exists q. }
    apply Hf, delta_snoc in Hq as (s' & o' & Hs' & Hstep'). apply Hf in Hp.
    replace s with (f p) in * by congruence. replace s' with (f p) in * by congruence.
    simpl in Houtput. rewrite Hstep, Hstep' in Houtput. simpl in Houtput. congruence.
Qed.

(** * Ancestor-closed sets *)

Lemma ancestor_in {B} w : ancestor_closed B -> forall p q, delta p w = Some q -> q ∈ B -> p ∈ B.
Proof.
  intros Hclosed. induction w as [|i w IH]; intros p q; simpl; [congruence|].
  destruct (step p i) as [[o p']|] eqn:Hstep; [eauto|discriminate].
Qed.

Lemma root_in_basis {B} : basis B -> q0 Obs ∈ B.
Proof.
  intros (_ & Hnonempty & Hclosed & _). destruct B as [|b B']; [easy|].
  destruct (access_exists b) as [w Hw]. apply (ancestor_in w Hclosed _ b Hw). now left.
Qed.

(** Outside the basis, each step leads one stratum further. *)
Lemma F_step {B k p i o q} :
  ancestor_closed B -> F B k p -> step p i = Some (o, q) -> F B (S k) q.
Proof.
  intros Hclosed [Hnear Hfar] Hstep. split; [exact (within_step B Hnear Hstep)|].
  intros [Hq|(p' & i' & o' & Hp' & Hstep')]%within_S; apply Hfar.
  - apply within_member. eauto.
  - now rewrite (parent_unique Hstep Hstep').
Qed.

(** * The image of a basis *)

Section Basis.
Context {M : Mealy} {f : Obs -> M} {B : list Obs} (Hf : simulation f) (HB : basis B).

(** Lemma C.5 *)
Lemma basis_injective p q : p ∈ B -> q ∈ B -> f p = f q -> p = q.
Proof.
  intros Hp Hq Heq. destruct (eq_dec Obs p q) as [|Hne]; [assumption|].
  destruct (merged_not_apart Hf Heq). now apply HB.
Qed.

Lemma basis_image_distinct : NoDup (map f B).
Proof. apply NoDup_map_injective; [apply HB|apply basis_injective]. Qed.

Lemma basis_surjective_iff : (forall s, exists b, f b = s /\ b ∈ B) <-> length B = size M.
Proof.
  rewrite <- (map_length f), <- (full_iff_size _ basis_image_distinct).
  now setoid_rewrite in_map_iff.
Qed.

Hypothesis Hsize : length B = size M.

Lemma basis_surjective s : exists b, f b = s /\ b ∈ B.
Proof. now apply basis_surjective_iff. Qed.

Lemma distinct_states_apart (s t : M) : s <> t -> s # t.
Proof.
  destruct (basis_surjective s) as (p & <- & Hp), (basis_surjective t) as (q & <- & Hq).
  intros Hne. apply simulation_preserves_apart, HB; congruence || assumption.
Qed.

Lemma basis_gives_cover : minimal_state_cover M (access B).
Proof.
  split; [apply access_finite|split].
  - intros u v (q & Hq & (p & Hp & Hv)%delta_split).
    exists p. split; [|exact Hp]. apply (ancestor_in v) with (q := q); auto. apply HB.
  - intros s. destruct (basis_surjective s) as (b & <- & Hb), (access_exists b) as [w Hw].
    exists w. split; [split; [now exists b|exact (simulation_reaches Hf Hw)]|].
    intros v [(b' & Hb' & Hv) Hs]. apply (access_unique Hw).
    rewrite (basis_injective b b'); auto.
    apply (simulation_reaches Hf) in Hv. unfold reaches in *. congruence.
Qed.

(** Lemma 4.5 *)
Lemma full_basis :
  (forall s, exists! b, b ∈ B /\ f b = s) /\ minimal M /\ minimal_state_cover M (access B).
Proof.
  split; [|split; [|exact basis_gives_cover]].
  - intros s. destruct (basis_surjective s) as (b & <- & Hb).
    exists b. split; [easy|]. intros b' [Hb' Heq]. now apply basis_injective.
  - intros s t. split; [|now intros ->].
    intros Hequiv. destruct (eq_dec M s t) as [|Hne]; [assumption|].
    now destruct (apart_inequivalent s t (distinct_states_apart s t Hne)).
Qed.

(** * Candidate sets *)

(** Lemma C.6 *)
Lemma true_candidate q : exists b, C B q b /\ f b = f q.
Proof.
  destruct (basis_surjective (f q)) as (b & Heq & Hb).
  exists b. repeat split; auto. now apply (merged_not_apart Hf).
Qed.

Lemma identified_candidates {q} : identified B q -> forall b, C B q b <-> b ∈ B /\ f b = f q.
Proof.
  intros (c & _ & Honly) b. split.
  - intros Hb. split; [apply Hb|]. destruct (true_candidate q) as (b' & Hb' & Heq).
    now rewrite <- (Honly b Hb), (Honly b' Hb').
  - intros [Hb Heq]. split; [exact Hb|]. now apply (merged_not_apart Hf).
Qed.

Lemma identified_iff q : identified B q <-> forall b, b ∈ B -> f q <> f b -> q # b.
Proof.
  split.
  - intros Hq b Hb Hne. destruct (apart_or_not q b) as [|Hnot]; [assumption|].
    destruct Hne. symmetry. now apply (identified_candidates Hq).
  - intros Hapart. destruct (true_candidate q) as (b & Hb & Heq).
    exists b. split; [exact Hb|]. intros b' [Hb' Hnot].
    apply basis_injective; [apply Hb|exact Hb'|].
    destruct (eq_dec M (f q) (f b')); [congruence|]. destruct Hnot. auto.
Qed.

(** Between identified states, the candidate sets are equal just when the images are. *)
Lemma same_candidates_same_image {q r} : identified B q -> C B q ≡ C B r -> f q = f r.
Proof.
  intros Hq Hsame. destruct (true_candidate r) as (b & Hb%Hsame & <-).
  symmetry. now apply (identified_candidates Hq).
Qed.

Lemma same_candidates_or_apart q r :
  identified B q -> identified B r -> (f q <> f r -> q # r) -> C B q ≡ C B r \/ q # r.
Proof.
  intros Hq Hr Hapart. destruct (eq_dec M (f q) (f r)) as [Heq|]; [left|auto].
  intros b. now rewrite (identified_candidates Hq), (identified_candidates Hr), Heq.
Qed.

End Basis.

(** * A set of words as a set of nodes *)

Lemma access_reached (A : list word) :
  (forall w, w ∈ A -> defined (q0 Obs) w) -> access (reached Obs A) ≡ [set A].
Proof.
  intros Hdefined w. split.
  - intros (q & (v & Hv & Hq)%in_reached & Hw). now rewrite (access_unique Hw Hq).
  - intros Hw. destruct (Hdefined w Hw) as [q Hq]. exists q. rewrite in_reached. eauto.
Qed.

Lemma length_reached (A : list word) :
  NoDup A -> (forall w, w ∈ A -> defined (q0 Obs) w) -> length (reached Obs A) = length A.
Proof.
  intros HA Hdefined. destruct (merged_or_distinct Obs A HA Hdefined) as [Hmerged|]; [|assumption].
  destruct Hmerged as (u & v & q & _ & _ & Hne & Hu & Hv). destruct (Hne (access_unique Hu Hv)).
Qed.

Lemma access_determines B B' : access B ≡ access B' -> [set B] ⊆ [set B'].
Proof.
  intros Hsame q Hq. destruct (access_exists q) as [w Hw].
  destruct (proj1 (Hsame w)) as (r & Hr & Hw'); [now exists q|]. unfold reaches in *. congruence.
Qed.

End Trees.
