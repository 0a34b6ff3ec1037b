(** Lists and maps. Whatever can get long is traversed in constant stack space. *)

From Coq Require Export FMapPositive FSetPositive.
From Verifier Require Export Claim.

Module Map := PositiveMap.
Module Names := PositiveSet.

(** Turns the Boolean hypotheses into propositions. *)
Ltac booleans := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_true_iff in H; destruct H
  | H : _ || _ = true |- _ => apply orb_true_iff in H; destruct H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : (_ =? _)%positive = true |- _ => apply Pos.eqb_eq in H
  | H : (_ =? _)%positive = false |- _ => apply Pos.eqb_neq in H
  end.

Lemma for_each {X} {test : X -> bool} {l x} : forallb test l = true -> In x l -> test x = true.
Proof. rewrite forallb_forall. auto. Qed.

Definition is_some {X} (x : option X) := if x then true else false.
Definition one_or_none {X} (x : option X) := match x with Some y => [y] | None => [] end.

Definition is (x : option positive) y := match x with Some z => Pos.eqb z y | None => false end.

Lemma is_true x y : is x y = true -> x = Some y.
Proof. destruct x; simpl; intros; booleans; congruence. Qed.

Lemma in_rev_append {X} (l m : list X) x : In x (rev_append l m) <-> In x l \/ In x m.
Proof. now rewrite rev_append_rev, in_app_iff, <- in_rev. Qed.

(** [flat_map], in another order *)
Definition gather {X Y} (f : X -> list Y) l := fold_left (fun all x => rev_append (f x) all) l [].

Lemma in_gather {X Y} (f : X -> list Y) l y : In y (gather f l) <-> exists x, In x l /\ In y (f x).
Proof.
  unfold gather. induction l as [|x l IH] using rev_ind; [firstorder|].
  rewrite fold_left_app. simpl. rewrite in_rev_append, IH. setoid_rewrite in_app_iff.
  simpl. firstorder (subst; auto).
Qed.

Definition image {X Y} (f : X -> Y) := gather (fun x => [f x]).

Lemma in_image {X Y} (f : X -> Y) l y : In y (image f l) <-> exists x, In x l /\ f x = y.
Proof. unfold image. rewrite in_gather. firstorder. Qed.

Definition those {X} (test : X -> bool) := gather (fun x => if test x then [x] else []).

Lemma in_those {X} (test : X -> bool) l x : In x (those test l) <-> In x l /\ test x = true.
Proof.
  unfold those. rewrite in_gather. split.
  - intros (y & Hy & Hx). destruct (test y) eqn:E; [|easy]. now destruct Hx as [<-|[]].
  - intros [Hx E]. exists x. rewrite E. simpl. auto.
Qed.

Definition set_of l := fold_left (fun s x => Names.add x s) l Names.empty.

Lemma in_set_of l x : Names.mem x (set_of l) = true <-> In x l.
Proof.
  unfold set_of. induction l as [|y l IH] using rev_ind; [now destruct x|].
  rewrite fold_left_app, in_app_iff, <- IH. simpl.
  pose proof (Names.add_spec y x) as H. unfold Names.In in H. rewrite H. tauto.
Qed.

Definition distinct l := Names.elements (set_of l).

Lemma in_distinct l x : In x (distinct l) <-> In x l.
Proof.
  rewrite <- (in_set_of l). split.
  - intros H. apply Names.elements_2, SetoidList.InA_alt. now exists x.
  - intros H. apply Names.elements_1, SetoidList.InA_alt in H. now destruct H as (y & -> & H).
Qed.

Fixpoint same_path (u v : path) :=
  match u, v with
  | [], [] => true
  | i :: u', j :: v' => Pos.eqb i j && same_path u' v'
  | _, _ => false
  end.

Lemma same_path_true u : forall v, same_path u v = true -> u = v.
Proof. induction u; intros [|]; simpl; intros; booleans; f_equal; auto; easy. Qed.

Fixpoint lookup {X} i (l : list (positive * X)) :=
  match l with
  | [] => None
  | (j, x) :: rest => if Pos.eqb i j then Some x else lookup i rest
  end.

Lemma lookup_in {X} i (x : X) l : lookup i l = Some x -> In (i, x) l.
Proof.
  induction l as [|[j y] l IH]; simpl; [easy|].
  destruct (Pos.eqb_spec i j); [left; congruence|auto].
Qed.

Lemma find_add {X} (m : Map.t X) i j x :
  Map.find i (Map.add j x m) = if Pos.eqb i j then Some x else Map.find i m.
Proof. destruct (Pos.eqb_spec i j) as [->|]; [apply Map.gss|now apply Map.gso]. Qed.

(** The members of a list, each under its key *)
Definition index {X} (key : X -> positive) l :=
  fold_left (fun m x => Map.add (key x) x m) l (Map.empty X).

Lemma find_index {X} (key : X -> positive) l i x :
  Map.find i (index key l) = Some x -> In x l /\ key x = i.
Proof.
  unfold index. induction l as [|y l IH] using rev_ind; [simpl; now rewrite Map.gempty|].
  rewrite fold_left_app, in_app_iff. simpl. rewrite find_add.
  destruct (Pos.eqb_spec i (key y)); [intros [= <-]; auto|tauto].
Qed.

(** Each pair is tested in one order only. *)
Fixpoint pairwise {X} (test : X -> X -> bool) l :=
  match l with [] => true | x :: rest => forallb (test x) rest && pairwise test rest end.

Lemma pairwise_true {X} (test : X -> X -> bool) l x y : pairwise test l = true ->
  In x l -> In y l -> x = y \/ test x y = true \/ test y x = true.
Proof.
  induction l as [|z l IH]; simpl; [easy|]. intros H [<-|Hx] [<-|Hy]; booleans;
    eauto using for_each.
Qed.
