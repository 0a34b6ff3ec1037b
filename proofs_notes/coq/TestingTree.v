(** Testing trees: what they observe, and that every suite has one. *)

From Mealy Require Export Trees.

Section TestingTree.
Context {Σ : Alphabets}.
Implicit Types (Spec M Obs : Mealy) (T : list word) (u v w : word).

(** Lemma 2.9 *)
Lemma testing_tree_observes Spec T Obs : testing_tree Spec T Obs -> observation_tree Obs Spec.
Proof.
  intros (Htree & _ & Houtputs). apply (observation_tree_iff Htree).
  intros w Hw. now rewrite Houtputs.
Qed.

Lemma test_in_tree {Spec T Obs w} : testing_tree Spec T Obs -> w ∈ T -> defined (q0 Obs) w.
Proof. intros (_ & Hwords & _) Hw. apply Hwords. right. exists []. now rewrite app_nil_r. Qed.

(** Lemma 2.10 *)
Lemma observed_iff_passes Spec M T Obs :
  testing_tree Spec T Obs -> observation_tree Obs M <-> passes M Spec T.
Proof.
  intros Htesting. pose proof Htesting as (Htree & Hwords & Houtputs).
  rewrite (observation_tree_iff Htree). split.
  - intros Hsame w Hw%(test_in_tree Htesting). now rewrite Hsame, Houtputs.
  - intros Hpasses u [->|[v Htest]]%Hwords; [reflexivity|].
    destruct (test_in_tree Htesting Htest) as [r Hr].
    destruct (delta_split Hr) as (q & Hq & Hv).
    apply (same_output_split u v _ _ _ Hq); [now exists r|].
    rewrite Houtputs by now exists r. now apply Hpasses.
Qed.

(** * Definition 2.8, constructed *)

Fixpoint nonempty_prefixes w : list word :=
  match w with [] => [] | i :: w' => map (cons i) ([] :: nonempty_prefixes w') end.

Lemma in_prefixes w : forall u, u ∈ [] :: nonempty_prefixes w <-> exists v, u ++ v = w.
Proof.
  induction w as [|i w IH]; intros u; split.
  - intros [<-|[]]. now exists [].
  - intros [v [-> _]%app_eq_nil]. now left.
  - intros [<-|(u' & <- & [v <-]%IH)%in_map_iff]; eexists; reflexivity.
  - intros [v Hv]. destruct u as [|j u]; [now left|right].
    injection Hv as -> Hv. apply in_map, IH. eauto.
Qed.

(** {ε} ∪ Pref(T) *)
Definition nodes T := nodup word_eq_dec ([] :: flat_map nonempty_prefixes T).

Lemma in_nodes T u : u ∈ nodes T <-> u = [] \/ exists v, u ++ v ∈ T.
Proof.
  unfold nodes. rewrite nodup_In. split.
  - intros [<-|(w & Hw & Hu)%in_flat_map]; [now left|right].
    destruct (proj1 (in_prefixes w u)) as [v <-]; [now right|eauto].
  - intros [->|[v Hv]]; [now left|].
    destruct (proj2 (in_prefixes (u ++ v) u)) as [<-|Hu]; [eauto|now left|right].
    apply in_flat_map. eauto.
Qed.

Lemma nodes_prefix_closed T u v : u ++ v ∈ nodes T -> u ∈ nodes T.
Proof.
  rewrite !in_nodes. intros [[-> _]%app_eq_nil|[w Hw]]; [now left|right].
  exists (v ++ w). now rewrite app_assoc.
Qed.

Lemma root_in_nodes T : [] ∈ nodes T.
Proof. apply in_nodes. now left. Qed.

Definition last_output Spec w i : option output :=
  match delta (q0 Spec) w with Some s => option_map fst (step s i) | None => None end.

Definition Tree Spec T : Mealy :=
  let Q := nodes T in
  {| states := members word_eq_dec Q;
     q0 := as_listed word_eq_dec Q [] (root_in_nodes T);
     step q i :=
       match pick word_eq_dec Q (proj1_sig q ++ [i]), last_output Spec (proj1_sig q) i with
       | Some r, Some o => Some (o, r)
       | _, _ => None
       end |}.

Section Correctness.
Context (Spec : Mealy) (T : list word) (Hsuite : test_suite Spec T).

Definition path (q : Tree Spec T) : word := proj1_sig q.

Lemma node_defined w : w ∈ nodes T -> defined (q0 Spec) w.
Proof. intros [->|[v Hv%Hsuite]]%in_nodes; [now eexists|now apply defined_prefix in Hv]. Qed.

Lemma Tree_step (q r : Tree Spec T) i o :
  step q i = Some (o, r) <-> path r = path q ++ [i] /\ last_output Spec (path q) i = Some o.
Proof.
  unfold path. rewrite <- pick_some. cbn -[nodes].
  destruct (pick _ _ _), (last_output _ _ _); intuition congruence.
Qed.

Lemma Tree_reaches w : forall q : Tree Spec T, reaches w q <-> path q = w.
Proof.
  unfold reaches. induction w as [|i w IH] using rev_ind; intros q.
  - split; [now intros [= <-]|]. intros Hq. apply (f_equal Some), listed_eq. now symmetry.
  - rewrite delta_snoc. split.
    + now intros (p & o & <-%IH & [Hq _]%Tree_step).
    + intros Hq. assert (Hnode : w ++ [i] ∈ nodes T) by (rewrite <- Hq; apply listed_in).
      destruct (node_defined _ Hnode) as [t (s & o & Hs & Hstep)%delta_snoc].
      exists (as_listed _ _ w (nodes_prefix_closed _ _ _ Hnode)), o.
      split; [now apply IH|]. apply Tree_step. split; [exact Hq|].
      unfold last_output. simpl. now rewrite Hs, Hstep.
Qed.

Lemma Tree_defined w : defined (q0 (Tree Spec T)) w <-> w ∈ nodes T.
Proof.
  split.
  - intros [q <-%Tree_reaches]. apply listed_in.
  - intros Hw. exists (as_listed _ _ w Hw). now apply Tree_reaches.
Qed.

Lemma Tree_simulation : exists f : Tree Spec T -> Spec, simulation f.
Proof.
  exists (fun q => match delta (q0 Spec) (path q) with Some s => s | None => q0 Spec end).
  split; [reflexivity|]. intros q i o r [-> Houtput]%Tree_step.
  unfold last_output in Houtput. rewrite delta_app.
  destruct (delta (q0 Spec) (path q)) as [s|]; [simpl|discriminate].
  destruct (step s i) as [[o' t]|]; [now injection Houtput as ->|discriminate].
Qed.

Theorem Tree_is_testing_tree : testing_tree Spec T (Tree Spec T).
Proof.
  split; [|split].
  - intros q. exists (path q). split; intros; now apply Tree_reaches.
  - intros w. now rewrite Tree_defined, in_nodes.
  - intros w Hw. destruct Tree_simulation as [f Hf].
    rewrite <- (proj1 Hf). symmetry. exact (simulation_lambda Hf Hw).
Qed.

Lemma Tree_runs_bounded : runs_bounded (Tree Spec T) (longest T).
Proof.
  intros q w Hw. assert (Hnode : path q ++ w ∈ nodes T).
  { apply Tree_defined. unfold defined.
    now rewrite (delta_join _ (proj2 (Tree_reaches _ q) eq_refl)). }
  apply in_nodes in Hnode as [[_ ->]%app_eq_nil|[v Hv%length_le_longest]]; [apply Nat.le_0_l|].
  rewrite !app_length in Hv. lia.
Qed.

End Correctness.
End TestingTree.
