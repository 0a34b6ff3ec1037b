(** A Boolean checker for Corollary 4.10's premises, sound and complete.
    It follows the paper's wording, premise by premise, and not the simpler form. *)

From Mealy Require Export Completeness FaultDomains.

Section Tests.
Context {Σ : Alphabets} {Obs : Mealy} (height : nat) (B : list Obs) (k : nat).

Let apartb : Obs -> Obs -> bool := apart_within height.
Let equalb (q r : Obs) := holds (eq_dec Obs q r).
Let top := ball_without B (1 + k) (ball B k).
Let below := ball_without B k B.

Definition basisb :=
  negb (holds (list_eq_dec (eq_dec Obs) B [])) &&
  forallb (fun p => member p B || forallb (fun q => negb (member q B)) (successors p))
          (elements Obs) &&
  forallb (fun q => forallb (fun r => equalb q r || apartb q r) B) B.

Definition completeb :=
  forallb (fun q => forallb (fun i => if step q i then true else false) (elements input))
          (ball B k).

Definition candidates q := filter (fun b => negb (apartb q b)) B.

Definition identifiedb := forallb (fun q => length (candidates q) =? 1) top.

Definition same_candidates q r := holds (list_eq_dec (eq_dec Obs) (candidates q) (candidates r)).

Definition condition_1b :=
  forallb (fun q => forallb (fun r => same_candidates q r || apartb q r) below) top.

(** * Each test decides its premise *)

Context (Hheight : runs_bounded Obs height) (Hdistinct : NoDup B).

Lemma in_top q : q ∈ top <-> F B k q.
Proof. unfold top. now rewrite in_ball_without, in_ball. Qed.

Lemma in_below q : q ∈ below <-> F_below B k q.
Proof. unfold below. now rewrite in_ball_without, F_below_iff. Qed.

Lemma in_candidates q b : b ∈ candidates q <-> C B q b.
Proof.
  unfold candidates. rewrite filter_In. now apply and_iff_compat_l, decides_not, decides_apart.
Qed.

Lemma decides_ancestor_closed :
  decides (forallb (fun p => member p B || forallb (fun q => negb (member q B)) (successors p))
                   (elements Obs)) (ancestor_closed B).
Proof.
  eapply decides_iff.
  - apply decides_forall. intros p. apply decides_or; [apply decides_holds|].
    eapply (decides_all (in_successors p)). intros q. apply decides_not, decides_holds.
  - split.
    + intros H p i o q Hstep Hq. destruct (H p) as [|Hout]; [assumption|]. destruct (Hout q); eauto.
    + intros H p. destruct (in_dec (eq_dec Obs) p B); [now left|right].
      intros q (i & o & Hstep) Hq. eauto.
Qed.

Lemma decides_pairwise_apart :
  decides (forallb (fun q => forallb (fun r => equalb q r || apartb q r) B) B) (pairwise_apart B).
Proof.
  eapply decides_iff.
  - eapply (decides_all (fun _ => iff_refl _)). intros q.
    eapply (decides_all (fun _ => iff_refl _)). intros r.
    apply decides_or; [apply decides_holds|now apply decides_apart].
  - split.
    + intros H q r Hq Hr. now destruct (H q Hq r Hr).
    + intros H q Hq r Hr. destruct (eq_dec Obs q r); auto.
Qed.

Lemma decides_basis : decides basisb (basis B).
Proof.
  eapply decides_iff.
  - apply decides_and; [apply decides_and|].
    + apply decides_not, decides_holds.
    + exact decides_ancestor_closed.
    + exact decides_pairwise_apart.
  - unfold basis. tauto.
Qed.

Lemma decides_complete : decides completeb ([set B] ∪ F_below B k ⊆ complete).
Proof.
  apply decides_all; intros q; [now rewrite in_ball, lower_iff_within|].
  apply decides_forall. intros i. unfold decides.
  destruct (step q i) as [[o r]|]; split; eauto; [discriminate|now intros (o & r & Hstep)].
Qed.

Lemma decides_identified : decides identifiedb (F B k ⊆ identified B).
Proof.
  eapply (decides_all in_top). intros q. unfold decides. rewrite Nat.eqb_eq.
  apply singleton_iff; [now apply NoDup_filter|apply in_candidates].
Qed.

Lemma decides_same_candidates q r : decides (same_candidates q r) (C B q ≡ C B r).
Proof.
  eapply decides_iff; [apply decides_holds|]. split.
  - intros Heq b. now rewrite <- !in_candidates, Heq.
  - intros Hsame. apply filter_ext_in. intros b Hb. apply eq_true_iff_eq.
    specialize (Hsame b). rewrite <- !in_candidates in Hsame.
    unfold candidates in Hsame. rewrite !filter_In in Hsame. tauto.
Qed.

Lemma decides_condition_1 : decides condition_1b (condition_1 B k).
Proof.
  eapply decides_iff.
  - eapply (decides_all in_top). intros q. eapply (decides_all in_below). intros r.
    apply decides_or; [apply decides_same_candidates|now apply decides_apart].
  - unfold condition_1. split; auto.
Qed.

End Tests.

Section Checker.
Context {Σ : Alphabets} (Spec : Mealy) (T A : list word) (k : nat).

Let Obs := Tree Spec T.
Let words := nodup word_eq_dec A.
Let B := reached Obs words.

(** One answer for each member of spec_ref's Premise, in its order. *)
Definition answers : list bool :=
  [ forallb (fun w => if delta (q0 Obs) w then true else false) words;
    basisb (longest T) B;
    length words =? size Spec;
    completeb B k;
    identifiedb (longest T) B k;
    condition_1b (longest T) B k ].

Definition check : bool := forallb (fun answer => answer) answers.

Hypothesis Hsuite : test_suite Spec T.

Let Htesting : testing_tree Spec T Obs := Tree_is_testing_tree Spec T Hsuite.

Lemma decides_check :
  decides check ((forall w, w ∈ words -> defined (q0 Obs) w) /\ basis B /\
                 length words = size Spec /\ [set B] ∪ F_below B k ⊆ complete /\
                 F B k ⊆ identified B /\ condition_1 B k /\ True).
Proof.
  pose proof (Tree_runs_bounded Spec T Hsuite) as Hheight.
  assert (Hdistinct : NoDup B) by apply NoDup_nodup.
  apply decides_and; [|apply decides_and; [|apply decides_and; [|apply decides_and;
    [|apply decides_and; [|apply decides_and]]]]].
  - apply decides_all; [easy|]. intros w. unfold decides, defined.
    destruct (delta (q0 Obs) w); split; eauto; [discriminate|now intros [q Hq]].
  - now apply decides_basis.
  - apply Nat.eqb_eq.
  - apply decides_complete.
  - now apply decides_identified.
  - now apply decides_condition_1.
  - easy.
Qed.

Lemma cover_in_tree :
  (forall w, w ∈ words -> defined (q0 Obs) w) -> access B ≡ [set A] /\ length B = length words.
Proof.
  intros Hdefined. split.
  - intros w. rewrite <- (nodup_In word_eq_dec). now apply (access_reached (proj1 Htesting)).
  - apply (length_reached (proj1 Htesting)); [apply NoDup_nodup|exact Hdefined].
Qed.

Theorem check_sound : check = true -> exists B : list Obs, access B ≡ [set A] /\ premises Spec B k.
Proof.
  intros ([Haccess Hlength]%cover_in_tree & HB & Hsize & Hrest)%decides_check.
  exists B. split; [exact Haccess|]. constructor; try easy. congruence.
Qed.

Theorem check_complete (B' : list Obs) : access B' ≡ [set A] -> premises Spec B' k -> check = true.
Proof.
  intros Haccess' Hpremises.
  assert (Hdefined : forall w, w ∈ words -> defined (q0 Obs) w).
  { intros w (q & _ & Hq)%nodup_In%Haccess'. now exists q. }
  destruct (cover_in_tree Hdefined) as [Haccess Hlength].
  apply (premises_same _ _ _ B) in Hpremises.
  - apply decides_check. rewrite <- Hlength. now destruct Hpremises.
  - exact (testing_tree_observes _ _ _ Htesting).
  - apply NoDup_nodup.
  - apply (access_determines (proj1 Htesting)). intros w. now rewrite (Haccess w), (Haccess' w).
  - apply (access_determines (proj1 Htesting)). intros w. now rewrite (Haccess w), (Haccess' w).
Qed.

Corollary check_certifies : check = true -> k_A_complete k [set A] Spec T.
Proof.
  intros (B' & Haccess & Hpremises)%check_sound.
  now apply (k_A_complete_same _ _ _ _ _ Haccess), premises_complete.
Qed.

End Checker.
