(** P and the frontier F^k, as vertices of a graph: the types, or the nodes of the tree. *)

From Coq Require Import Lia.
From Verifier Require Export System.

Section Levels.
Context (c : claim) (t : table) (link : positive -> positive -> option positive) (root : positive).

Definition walk w :=
  fold_left (fun v i => match v with Some v => link v i | None => None end) w (Some root).

Lemma walk_snoc w i : walk (w ++ [i]) = match walk w with Some v => link v i | None => None end.
Proof. apply fold_left_app. Qed.

Record levels := { lower : list positive; frontier : list positive }.

Definition has_all_inputs v := forallb (fun i => is_some (link v i)) (inputs c).
Definition successors v := gather (fun i => one_or_none (link v i)) (inputs c).

Definition leaving_cover access w :=
  match walk w with
  | None => []
  | Some v => gather (fun i => if in_cover c t access (w ++ [i]) then [] else one_or_none (link v i))
                (inputs c)
  end.

Definition first_levels :=
  let access := access_words c t in
  if forallb (fun w => match walk w with Some v => has_all_inputs v | None => false end) (cover c)
  then Some {| lower := gather (fun w => one_or_none (walk w)) (cover c);
               frontier := distinct (gather (leaving_cover access) (cover c)) |}
  else None.

Fixpoint deepen k L :=
  match k with
  | O => Some {| lower := distinct (lower L); frontier := frontier L |}
  | S k' =>
    if forallb has_all_inputs (frontier L)
    then deepen k' {| lower := rev_append (frontier L) (lower L);
                      frontier := distinct (gather successors (frontier L)) |}
    else None
  end.

(** [None] if the graph lacks a word of A · I^{≤k+1}. *)
Definition levels_of := match first_levels with Some L => deepen (depth c) L | None => None end.

Definition among vertices w := exists v, walk w = Some v /\ In v vertices.

Definition are_levels k L := forall w, in_P c k w ->
  among (lower L) w /\
  forall i, In i (inputs c) -> in_P c k (w ++ [i]) \/ among (frontier L) (w ++ [i]).

Lemma in_P_0 w : in_P c 0 w <-> In w (cover c).
Proof.
  split.
  - intros (u & [|] & ? & _ & ? & ->); [now rewrite app_nil_r|simpl in *; lia].
  - exists w, []. now rewrite app_nil_r.
Qed.

Lemma in_P_snoc k w i : in_P c k w -> In i (inputs c) -> in_P c (S k) (w ++ [i]).
Proof.
  intros (u & v & ? & ? & ? & ->) Hi. exists u, (v ++ [i]).
  rewrite app_assoc, app_length. simpl. repeat split; auto; [|lia].
  apply incl_app; [easy|]. now intros j [<-|[]].
Qed.

Lemma in_P_S k w : in_P c (S k) w ->
  in_P c k w \/ exists p i, in_P c k p /\ In i (inputs c) /\ w = p ++ [i].
Proof.
  intros (u & v & ? & Hv & Hlength & ->). destruct v as [|i v _] using rev_ind.
  - left. exists u, []. simpl. auto with arith.
  - right. exists (u ++ v), i. apply incl_app_inv in Hv as [? Hi].
    rewrite app_length in Hlength. simpl in Hlength. rewrite app_assoc. repeat split.
    + exists u, v. repeat split; auto. lia.
    + apply Hi. now left.
Qed.

Lemma link_exists v i : has_all_inputs v = true -> In i (inputs c) -> exists u, link v i = Some u.
Proof. intros H Hi%(for_each H). destruct (link v i); [eauto|easy]. Qed.

Lemma first_levels_true L : first_levels = Some L -> are_levels 0 L.
Proof.
  unfold first_levels. destruct forallb eqn:Hall; [|easy]. intros [= <-] w Hw%in_P_0.
  pose proof (for_each Hall Hw) as Hv. cbn in Hv. destruct (walk w) as [v|] eqn:Ev; [|easy]. split.
  - exists v. split; [easy|]. apply in_gather. exists w. rewrite Ev. simpl. auto.
  - intros i Hi. destruct (in_cover c t (access_words c t) (w ++ [i])) eqn:Hin.
    + left. eapply in_P_0, in_cover_true, Hin.
    + right. destruct (link_exists _ _ Hv Hi) as [u Hu]. exists u. rewrite walk_snoc, Ev.
      split; [easy|]. apply in_distinct, in_gather. exists w. split; [easy|].
      unfold leaving_cover. rewrite Ev. apply in_gather. exists i. rewrite Hin, Hu. simpl. auto.
Qed.

Lemma deepen_true k : forall j L L', are_levels j L -> deepen k L = Some L' -> are_levels (k + j) L'.
Proof.
  induction k as [|k IH]; simpl; intros j L L' HL.
  - intros [= <-] w Hw. destruct (HL w Hw) as [(v & ? & ?) ?]. split; [|easy].
    exists v. simpl. now rewrite in_distinct.
  - destruct forallb eqn:Hall; [|easy]. rewrite plus_n_Sm. apply IH. intros w Hw.
    assert (in_P c j w \/ among (frontier L) w) as [Hold|(v & Ev & Hv)].
    { destruct (in_P_S _ _ Hw) as [|(p & i & Hp & Hi & ->)]; [auto|]. now apply HL. }
    + destruct (HL w Hold) as [(v & ? & ?) _]. split; [|auto using in_P_snoc].
      exists v. simpl. rewrite in_rev_append. auto.
    + split; [exists v; simpl; rewrite in_rev_append; auto|]. intros i Hi. right.
      destruct (link_exists _ _ (for_each Hall Hv) Hi) as [u Hu]. exists u. rewrite walk_snoc, Ev.
      split; [easy|]. apply in_distinct, in_gather. exists v. split; [easy|].
      apply in_gather. exists i. rewrite Hu. simpl. auto.
Qed.

Lemma levels_true L : levels_of = Some L -> are_levels (depth c) L.
Proof.
  unfold levels_of. destruct first_levels eqn:E; [|easy]. intros H.
  rewrite (plus_n_O (depth c)). eauto using deepen_true, first_levels_true.
Qed.

(** Both arguments end here: the outputs on P are right, and no word of the frontier shares its
    state of M with a word of P that has another state of the specification. *)
Lemma closed_by_frontier M L : are_levels (depth c) L -> reached_by_P c M ->
  (forall w i, in_P c (depth c) w -> In i (inputs c) ->
     @out M (after w) i = output_of t (state_after c t w) i) ->
  (forall w p, among (frontier L) w -> among (lower L) p -> @after M p = after w ->
     state_after c t p = state_after c t w) ->
  closed c t M.
Proof.
  intros HL Hreach Hout Hfrontier w i Hw Hi. split; [auto|].
  destruct (proj2 (HL w Hw) i Hi) as [Hin|Hin]; [eauto|].
  destruct (Hreach (after (w ++ [i]))) as (p & Hp & E). exists p. repeat split; auto.
  apply Hfrontier; auto. now apply HL.
Qed.

(** The cover's words, each with its vertex, are pairwise told apart by [test]. *)
Definition cover_is_apart (test : positive -> positive -> bool) :=
  pairwise (fun x y => match snd x, snd y with Some u, Some v => test u v | _, _ => false end
                       || same_path (fst x) (fst y))
    (image (fun w => (w, walk w)) (cover c)).

Lemma cover_is_apart_true M test : cover_is_apart test = true ->
  (forall w p u v, walk w = Some u -> walk p = Some v -> test u v = true ->
     ~ @alike M (after w) (after p)) ->
  keeps_cover_apart c M.
Proof.
  intros Hall Htest w p Hw Hp Halike.
  destruct (pairwise_true _ _ (w, walk w) (p, walk p) Hall) as [|[H|H]];
    try (apply in_image; eauto); [congruence|..]; simpl in H; booleans;
    try (now apply same_path_true in H);
    destruct (walk w) eqn:Ew, (walk p) eqn:Ep; try easy; exfalso.
  - exact (Htest _ _ _ _ Ew Ep H Halike).
  - exact (Htest _ _ _ _ Ep Ew H (alike_sym _ _ Halike)).
Qed.

End Levels.
