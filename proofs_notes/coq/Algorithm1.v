(** Theorem 4.16, but for the running time. *)

From Coq Require Import Sorted.
From Mealy Require Export Trees.

Section Algorithm1.
Context {Σ : Alphabets} {Obs : Mealy}.
Implicit Types (p q : Obs) (X Y : @arrays Σ Obs) (e : @entry Σ Obs) (l : list (@entry Σ Obs)).

(** * Adjacency lists *)

Lemma in_entries q I : forall first e, e ∈ entries q first I <->
  exists n i, in_r e = first + n /\ nth_error I n = Some i /\ step q i = Some (out_r e, node_r e).
Proof.
  induction I as [|j I IH]; intros first e; simpl.
  { split; [easy|]. now intros ([|] & i & _ & ? & _). }
  assert (Hlater : e ∈ entries q (S first) I -> exists n i,
    in_r e = first + n /\ nth_error (j :: I) n = Some i /\ step q i = Some (out_r e, node_r e)).
  { intros (n & i & ? & ? & ?)%IH. exists (S n), i. repeat split; auto. lia. }
  split.
  - destruct (step q j) as [[o r]|] eqn:Hstep; [|easy]. intros [<-|]; [|auto]. now exists 0, j.
  - intros ([|n] & i & Hposition & Hi & Hstep).
    + injection Hi as ->. rewrite Hstep. left. destruct e. simpl in *. f_equal. lia.
    + enough (e ∈ entries q (S first) I) by (destruct (step q j) as [[]|]; simpl; auto).
      apply IH. exists n, i. repeat split; auto. lia.
Qed.

Definition sorted l := StronglySorted (fun e e' => in_r e < in_r e') l.

Lemma entries_sorted q I : forall first, sorted (entries q first I).
Proof.
  induction I as [|i I IH]; intros first; simpl; [constructor|].
  destruct (step q i) as [[o r]|]; [|apply IH]. constructor; [apply IH|].
  apply Forall_forall. intros e (n & _ & E & _)%in_entries. simpl. lia.
Qed.

(** Two entries show that their parents are apart. *)
Definition tells e e' := in_r e = in_r e' /\ (out_r e <> out_r e' \/ node_r e # node_r e').

Lemma apart_by_entries q q' : q # q' <-> exists e e', e ∈ Adj q /\ e' ∈ Adj q' /\ tells e e'.
Proof.
  split.
  - intros [[|i w] Hw]; [now apply witness_nil in Hw|].
    destruct (witness_defined Hw) as [[p Hp] [p' Hp']]. simpl in Hp, Hp'.
    destruct (step q i) as [[o r]|] eqn:Hq, (step q' i) as [[o' r']|] eqn:Hq'; try easy.
    destruct (In_nth_error _ _ (elements_all _ i)) as [n Hn].
    exists (Build_entry n o r), (Build_entry n o' r').
    repeat split; try (apply in_entries; now exists n, i).
    destruct (witness_cons Hq Hq' Hw); [now left|right; now exists w].
  - intros (e & e' & (n & i & E & Hi & Hq)%in_entries & (n' & i' & E' & Hi' & Hq')%in_entries & ? & ?).
    assert (n' = n) as -> by lia. assert (i' = i) as -> by congruence.
    now apply (apart_by_step Hq Hq').
Qed.

(** * The invariant *)

(** No entry of Apart is wrongly true, and those of visited pairs are final. *)
Definition invariant X := forall q q',
  (Apart X q q' = true -> q # q') /\ (Visited X q q' = true -> q # q' -> Apart X q q' = true).

Definition later X Y := invariant Y /\ forall q q', Visited X q q' = true -> Visited Y q q' = true.

Lemma later_trans X Y Z : later X Y -> later Y Z -> later X Z.
Proof. unfold later. intuition. Qed.

Lemma assign_same a q q' b : assign a q q' b q q' = b.
Proof. unfold assign. now repeat destruct eq_dec. Qed.

Lemma assign_later X q q' b : invariant X -> (b = true -> q # q') ->
  later X (assign_Apart X q q' (Apart X q q' || b)).
Proof.
  intros HX Hb. split; [|easy]. intros p p'. specialize (HX p p'). simpl. unfold assign.
  destruct (eq_dec Obs p q) as [->|], (eq_dec Obs p' q') as [->|]; try easy.
  rewrite orb_true_iff. tauto.
Qed.

(** [check] terminates on the pair, keeps the invariant, and leaves the pair visited. *)
Definition settles (check : Obs -> Obs -> arrays -> option arrays) q q' := forall X, invariant X ->
  exists Y, check q q' X = Some Y /\ later X Y /\ Visited Y q q' = true.

Lemma unless_Visited_settles check q q' : settles check q q' -> settles (unless_Visited check) q q'.
Proof.
  intros Hcheck X HX. unfold unless_Visited. destruct (Visited X q q') eqn:E; [|auto]. now exists X.
Qed.

Lemma while_loop_right check q q' l : forall l' X, sorted l -> sorted l' -> invariant X ->
  (forall e e', e ∈ l -> e' ∈ l' -> (tells e e' -> q # q') /\ settles check (node_r e) (node_r e')) ->
  exists Y, while_loop check q q' l l' X = Some Y /\ later X Y /\
    (Apart X q q' = true \/ (exists e e', e ∈ l /\ e' ∈ l' /\ tells e e') -> Apart Y q q' = true).
Proof.
  induction l as [|r tl IH].
  { intros l' X _ _ HX _. exists X. split; [now destruct l'|]. split; [easy|].
    now intros [|(? & ? & [] & _)]. }
  induction l' as [|r' tl' IH']; intros X Hl Hl' HX Hentries.
  { exists X. split; [easy|]. split; [easy|]. now intros [|(? & ? & _ & [] & _)]. }
  destruct (StronglySorted_inv Hl) as [Htl Hleast], (StronglySorted_inv Hl') as [Htl' Hleast'].
  rewrite Forall_forall in Hleast, Hleast'. cbn [while_loop] in IH' |- *.
  destruct (Apart X q q') eqn:Hyet; [now exists X|].
  (* By the order of the lists, a head that is passed over has no partner further on. *)
  destruct (Nat.ltb_spec (in_r r) (in_r r')); [|destruct (Nat.ltb_spec (in_r r') (in_r r))].
  - destruct (IH (r' :: tl') X) as (Y & E & HY & Hfound); auto with datatypes.
    exists Y. split; [easy|]. split; [easy|].
    intros [|(e & e' & [<-|He] & He' & Htells)]; [easy| |eauto 7].
    destruct Htells, He' as [<-|?%Hleast']; lia.
  - destruct (IH' X) as (Y & E & HY & Hfound); auto with datatypes.
    exists Y. split; [easy|]. split; [easy|].
    intros [|(e & e' & He & [<-|He'] & Htells)]; [easy| |eauto 7].
    destruct Htells, He as [<-|?%Hleast]; lia.
  - destruct (Hentries r r') as [Hsound Hcheck%unless_Visited_settles]; auto with datatypes.
    assert (Hsame : in_r r = in_r r') by lia. destruct output_eq_dec as [Houtput|Houtput].
    + destruct (Hcheck X HX) as (Y & -> & HY & Hvisited).
      destruct (proj1 HY (node_r r) (node_r r')) as [Htrue Hfinal].
      pose proof (assign_later Y q q' (Apart Y (node_r r) (node_r r')) (proj1 HY)
        (fun E => Hsound (conj Hsame (or_intror (Htrue E))))) as Hassigned.
      destruct (IH tl' _ Htl Htl' (proj1 Hassigned)) as (Z & E & HZ & Hfound); auto with datatypes.
      exists Z. split; [easy|]. split; [eauto using later_trans|].
      intros [|(e & e' & [<-|He] & [<-|He'] & Htells)]; [easy|..]; apply Hfound.
      * left. simpl. destruct Htells as [_ [|]]; [easy|]. now rewrite assign_same, Hfinal, orb_true_r.
      * destruct Htells. apply Hleast' in He'. lia.
      * destruct Htells. apply Hleast in He. lia.
      * eauto 6.
    + eexists. split; [easy|]. split; [|intros _; apply assign_same].
      rewrite <- (orb_true_r (Apart X q q')). apply assign_later; [easy|]. unfold tells in *. auto.
Qed.

(** The recursion is no deeper than the longest run from q. *)
Lemma ApartnessCheck_settles fuel : forall q q',
  (forall w, defined q w -> length w < fuel) -> settles (ApartnessCheck fuel) q q'.
Proof.
  induction fuel as [|fuel IH]; intros q q' Hshort X HX.
  { assert (0 < 0) by (apply (Hshort []); now exists q). lia. }
  destruct (while_loop_right (ApartnessCheck fuel) q q' (Adj q) (Adj q') X)
    as (Y & E & [HY Hkept] & Hfound); try apply entries_sorted; [easy|..].
  { intros e e' He He'. split; [intros; apply apart_by_entries; eauto|].
    apply in_entries in He as (_ & i & _ & _ & Hstep). apply IH. intros w Hw.
    apply Nat.succ_lt_mono, (Hshort (i :: w)). unfold defined. simpl. now rewrite Hstep. }
  exists (mark_Visited q q' Y). simpl. rewrite E. split; [easy|]. split; [|apply assign_same].
  split; intros p p'; simpl; unfold assign; specialize (HY p p');
    destruct (eq_dec Obs p q) as [->|], (eq_dec Obs p' q') as [->|]; auto.
  split; [tauto|]. intros _ ?%apart_by_entries. auto.
Qed.

End Algorithm1.

(** Theorem 4.16 *)
Theorem algorithm_1_is_right {Σ : Alphabets} (Obs : Mealy) : tree Obs ->
  exists enough, forall fuel, enough <= fuel ->
  exists X, FillApartnessArray fuel = Some X /\ forall q q' : Obs, Apart X q q' = true <-> q # q'.
Proof.
  intros [n Hn]%tree_runs_bounded. exists (S n). intros fuel Hfuel. unfold FillApartnessArray.
  set (body := fun (state : option arrays) (pair : Obs * Obs) => _).
  set (start := Some (Build_arrays _ _)).
  assert (Hloop : forall pairs, exists X, fold_left body pairs start = Some X /\ invariant X /\
                  forall q q', (q, q') ∈ pairs -> Visited X q q' = true).
  { induction pairs as [|[q q'] pairs (X & E & HX & Hdone)] using rev_ind; [now eexists|].
    rewrite fold_left_app, E. simpl.
    destruct (unless_Visited_settles (ApartnessCheck fuel) q q') with (X := X)
      as (Y & -> & [HY Hkept] & Hvisited); [|easy|].
    - apply ApartnessCheck_settles. intros w Hw%Hn. lia.
    - exists Y. split; [easy|]. split; [easy|]. intros p p' [|[[= <- <-]|[]]]%in_app_or; auto. }
  destruct (Hloop (list_prod (elements Obs) (elements Obs))) as (X & E & HX & Hall).
  exists X. split; [easy|]. intros q q'. split; apply HX. apply Hall, in_prod; apply elements_all.
Qed.
