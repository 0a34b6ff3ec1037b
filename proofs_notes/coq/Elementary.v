(** The short results that no other proof needs in the paper's form. *)

From Mealy Require Export Trees.

Section Elementary.
Context {Σ : Alphabets}.
Implicit Types (M N Spec Obs : Mealy) (U : Mealy -> Prop) (T : list word).

(** Lemma 3.2 *)
Lemma complete_with_more_tests U Spec T T' :
  [set T] ⊆ [set T'] -> complete_for U Spec T -> complete_for U Spec T'.
Proof. intros Hsub HT M HM Hpasses. apply HT; [exact HM|]. intros w Hw. now apply Hpasses, Hsub. Qed.

(** Lemma 3.3 *)
Lemma complete_for_fewer_machines U U' Spec T :
  U' ⊆ U -> complete_for U Spec T -> complete_for U' Spec T.
Proof. intros Hsub HT M HM. now apply HT, Hsub. Qed.

(** Lemma 3.4 *)
Lemma complete_for_union U U' Spec T :
  complete_for U Spec T -> complete_for U' Spec T -> complete_for (U ∪ U') Spec T.
Proof. intros HU HU' M [HM|HM]; [now apply HU|now apply HU']. Qed.

(** The remark after Corollary 4.10 *)
Lemma premises_constrain_spec Spec Obs (B : list Obs) k :
  observation_tree Obs Spec -> premises Spec B k ->
  minimal Spec /\ minimal_state_cover Spec (access B) /\ forall s : Spec, complete s.
Proof.
  intros (Htree & f & Hf) [HB Hsize Hcomplete _ _].
  destruct (full_basis Htree Hf HB Hsize) as (Honto & Hminimal & Hcover).
  split; [exact Hminimal|split; [exact Hcover|]].
  intros s i. destruct (Honto s) as (b & [Hb <-] & _).
  destruct (Hcomplete b (or_introl Hb) i) as (o & r & Hstep).
  exists o, (f r). now apply Hf.
Qed.

(** Lemma C.1 *)
Lemma lifted_from_the_right M (q : M) w i :
  delta q (w ++ [i]) = match delta q w with Some r => delta r [i] | None => None end /\
  lambda q (w ++ [i]) = match lambda q w, delta q w with
                        | Some x, Some r => option_map (app x) (lambda r [i])
                        | _, _ => None
                        end.
Proof.
  split; [apply delta_app|]. revert q. induction w as [|j w IH]; intros q; simpl.
  - now destruct (step q i) as [[o r]|].
  - destruct (step q j) as [[o p]|]; [|reflexivity]. rewrite IH. simpl.
    destruct (lambda p w), (delta p w) as [r|]; try reflexivity.
    simpl. now destruct (step r i) as [[o' r']|].
Qed.

(** Lemma C.2 *)
Lemma simulation_on_words M N (f : M -> N) q r w x : simulation f ->
  lambda q w = Some x -> delta q w = Some r ->
  lambda (f q) w = Some x /\ delta (f q) w = Some (f r).
Proof.
  intros Hf Hx Hr. split; [|exact (simulation_delta Hf Hr)].
  rewrite (simulation_lambda Hf); [exact Hx|now exists r].
Qed.

(** Lemma C.4: between equivalent machines, ≈ is itself a bisimulation. *)
Lemma bisimilar_iff_equivalent M N : (exists R : M -> N -> Prop, bisimulation R) <-> q0 M ≈ q0 N.
Proof.
  split; [intros [R HR]; exact (bisimilar_equivalent R HR)|].
  intros Hinitial. exists equivalent. split; [exact Hinitial|]. intros q r i Hqr.
  pose proof (fun w => Hqr (i :: w)) as Hnext. pose proof (Hqr [i]) as Hfirst.
  simpl in Hnext, Hfirst.
  destruct (step q i) as [[o q']|], (step r i) as [[o' r']|]; try easy.
  split; [congruence|]. intros w. specialize (Hnext w).
  destruct (lambda q' w), (lambda r' w); simpl in Hnext; congruence.
Qed.

End Elementary.
