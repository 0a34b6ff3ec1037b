(** The machine under test, as the rules see it. It is total: where the real one has no
    transition, it gives no output and starts again. Soundness.v relates the two. *)

From Verifier Require Export Form Model.

Record system := {
  system_state :> Type;
  start : system_state;
  next : system_state -> positive -> system_state;
  out : system_state -> positive -> option positive }.
Arguments next {_}.
Arguments out {_}.

Section System.
Context {M : system}.
Implicit Types (q r : M).

Definition run q w := fold_left next w q.
Definition after w := run (start M) w.

Lemma after_snoc w i : after (w ++ [i]) = next (after w) i.
Proof. apply fold_left_app. Qed.

Definition alike q r := forall w i, out (run q w) i = out (run r w) i.

Lemma alike_refl q : alike q q. Proof. easy. Qed.
Lemma alike_sym q r : alike q r -> alike r q. Proof. now intros H w i. Qed.
Lemma alike_trans q r p : alike q r -> alike r p -> alike q p.
Proof. intros H1 H2 w i. now rewrite H1. Qed.
Lemma alike_out q r i : alike q r -> out q i = out r i. Proof. intros H. apply (H []). Qed.
Lemma alike_next q r i : alike q r -> alike (next q i) (next r i).
Proof. intros H w. apply (H (i :: w)). Qed.

(** From [q] on, the subtree gives its outputs. *)
Fixpoint obeys q e :=
  match e with
  | Nil => True
  | Edge l below siblings =>
    out q (on l) = Some (gives l) /\ obeys (next q (on l)) below /\ obeys q siblings
  end.

Lemma obeys_alike e : forall q r, alike q r -> obeys q e -> obeys r e.
Proof.
  induction e as [|l below IH1 siblings IH2]; simpl; [easy|]. intros q r H (? & ? & ?).
  rewrite <- (alike_out _ _ _ H). eauto 6 using alike_next.
Qed.

Lemma obeys_follow q i e l below : obeys q e -> follow i e = Some (l, below) ->
  out q i = Some (gives l) /\ obeys (next q i) below.
Proof.
  induction e as [|l' b _ siblings IH]; simpl; [easy|]. intros (? & ? & ?).
  destruct (Pos.eqb_spec i (on l')) as [->|]; [now intros [= <- <-]|auto].
Qed.

End System.

Section Goals.
Context (c : claim) (t : table) (M : system).

(** M is not in U^A. *)
Definition keeps_cover_apart :=
  forall u v, In u (cover c) -> In v (cover c) -> @alike M (after u) (after v) -> u = v.

(** M is in U_k^A. *)
Definition reached_by_P := forall q : M, exists w, in_P c (depth c) w /\ after w = q.

(** After a word of P, each input gives the right output, and leads to a state that M also reaches
    by a word of P with the right state of the specification. These pairs are a bisimulation. *)
Definition closed := forall w i, in_P c (depth c) w -> In i (inputs c) ->
  @out M (after w) i = output_of t (state_after c t w) i /\
  exists p, in_P c (depth c) p /\ @after M p = after (w ++ [i]) /\
            state_after c t p = state_after c t (w ++ [i]).

End Goals.
