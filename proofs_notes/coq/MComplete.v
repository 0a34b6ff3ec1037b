(** A k-A-complete suite is m-complete, for m = |Q^S| + k. *)

From Mealy Require Export FaultDomains Counting.

Section MComplete.
Context {Σ : Alphabets}.
Implicit Types (M Spec : Mealy).

(** M, where each missing transition leads to the initial state *)
Definition restarting M (o : output) : Mealy :=
  Build_Mealy Σ M (q0 M) (fun q i => match step q i with None => Some (o, q0 M) | some => some end).

Lemma restarting_simulates M o : simulation (N := restarting M o) (fun q : M => q).
Proof. split; [easy|]. intros q i x r Hstep. simpl. now rewrite Hstep. Qed.

Lemma equivalent_after {M Spec} {q q' : M} {s s' : Spec} {w} :
  q ≈ s -> delta q w = Some q' -> delta s w = Some s' -> q' ≈ s'.
Proof.
  intros Hequiv Hq Hs v.
  assert (exists x, lambda q w = Some x) as [x Hx] by (apply defined_iff_output; now exists q').
  pose proof (Hequiv (w ++ v)) as E. rewrite (lambda_app v Hq Hx) in E.
  rewrite Hequiv in Hx. rewrite (lambda_app v Hs Hx) in E.
  destruct (lambda q' v), (lambda s' v); try easy. now injection E as ->%app_inv_head.
Qed.

Context (Spec : Mealy) (A : word -> Prop) (k : nat) (T : list word).
Context (Hcomplete : forall q : Spec, complete q) (Hminimal : minimal Spec).
Context (Hcover : minimal_state_cover Spec A) (HT : k_A_complete k A Spec T).

Lemma empty_in_cover : A [].
Proof.
  destruct Hcover as (_ & Hprefix & Hstates), (Hstates (q0 Spec)) as (w & [Hw _] & _).
  exact (Hprefix [] w Hw).
Qed.

(** This supplies the premise that Theorem 3.11 lacks. If a word of A were undefined in M, then
    [restarting] would merge it with ε, and so be a faulty machine of U^A that passes. *)
Lemma cover_is_defined M : passes M Spec T -> forall w, A w -> defined (q0 M) w.
Proof.
  pose proof empty_in_cover as Hempty. destruct Hcover as (_ & Hprefix & Hstates).
  intros Hpasses w. induction w as [|i w IH] using rev_ind; intros Hw; [now exists (q0 M)|].
  destruct (IH (Hprefix _ _ Hw)) as [q Hq]. destruct (step q i) as [[o r]|] eqn:Hstep.
  { exists r. apply delta_snoc. eauto. }
  exfalso. destruct (Hcomplete (q0 Spec) i) as (o & _). pose (N := restarting M o).
  pose proof (restarting_simulates M o) as Hsimulates.
  assert (Hback : reaches (w ++ [i]) (q0 N)).
  { apply delta_snoc. exists q, o. split; [exact (simulation_reaches Hsimulates Hq)|].
    simpl. now rewrite Hstep. }
  assert (Hequiv : q0 N ≈ q0 Spec).
  { apply HT.
    - right. exists [], (w ++ [i]), (q0 N), (q0 N). now repeat split; auto using app_cons_not_nil.
    - intros v Hv. rewrite <- (Hpasses v Hv). apply (simulation_lambda Hsimulates (q := q0 M)).
      apply defined_iff_output. rewrite (Hpasses v Hv). now apply defined_iff_output, complete_defined. }
  destruct (complete_defined Hcomplete (w ++ [i]) (q0 Spec)) as [s Hs].
  assert (s = q0 Spec) as ->.
  { apply Hminimal. intros v. now rewrite <- (equivalent_after Hequiv Hback Hs v). }
  destruct (Hstates (q0 Spec)) as (u & _ & Honly). apply (app_cons_not_nil w [] i).
  now rewrite <- (Honly (w ++ [i])), (Honly []).
Qed.

Theorem complete_for_few_states : complete_for (U_m (size Spec + k)) Spec T.
Proof.
  intros M [Hconnected Hsize] Hpasses. destruct Hcover as ([l Hl] & _ & Hstates).
  pose (words := nodup word_eq_dec l).
  assert (Hwords : A ≡ [set words]) by (intros w; unfold words; now rewrite nodup_In).
  apply (k_A_complete_same _ _ _ _ _ Hwords HT); [|easy].
  apply few_states_in_domain; [apply NoDup_nodup|apply Hwords, empty_in_cover|..].
  - intros w Hw%Hwords. now apply cover_is_defined.
  - split; [easy|]. enough (size Spec <= length words) by lia.
    apply (surjection_size (delta (q0 Spec))). intros s.
    destruct (Hstates s) as (w & [Hw%Hwords Hs] & _). eauto.
Qed.

End MComplete.
