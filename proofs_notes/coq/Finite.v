(** Facts about lists and finite types. Nothing here mentions machines. *)

From Coq Require Export Arith Bool Lia.
From Coq Require Import Eqdep_dec.
From Mealy Require Export Statements.

(** * Counting *)

Lemma NoDup_map_injective {X Y} (f : X -> Y) l :
  NoDup l -> (forall x y, x ∈ l -> y ∈ l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l Hfresh _ IH]; intros Hinjective; simpl; constructor.
  - intros (y & Heq & Hy)%in_map_iff.
    rewrite (Hinjective x y) in Hfresh; simpl; auto.
  - apply IH. intros; apply Hinjective; simpl; auto.
Qed.

Lemma pigeonhole {X : finite} (l : list X) : NoDup l -> length l <= size X.
Proof. intros Hl. apply NoDup_incl_length; [exact Hl|]. intros x _. apply elements_all. Qed.

Lemma full_iff_size {X : finite} (l : list X) :
  NoDup l -> (forall x, x ∈ l) <-> length l = size X.
Proof.
  intros Hl. split.
  - intros Hall. apply Nat.le_antisymm; [now apply pigeonhole|].
    apply NoDup_incl_length; [apply elements_distinct|]. intros x _. apply Hall.
  - intros Hsize x. apply (NoDup_length_incl (l' := elements X) Hl).
    + unfold size in Hsize. lia.
    + intros y _. apply elements_all.
    + apply elements_all.
Qed.

Lemma singleton_iff {X} (l : list X) (P : X -> Prop) :
  NoDup l -> (forall x, x ∈ l <-> P x) -> length l = 1 <-> exists! x, P x.
Proof.
  intros Hdistinct Hl. split.
  - destruct l as [|x [|]]; try discriminate. intros _.
    exists x. split; [apply Hl; now left|]. now intros y [|[]]%Hl.
  - intros (x & Hx%Hl & Honly). destruct l as [|y [|z l]]; try easy.
    apply NoDup_cons_iff in Hdistinct as [[] _]. left.
    rewrite <- (Honly y), <- (Honly z); auto; apply Hl; simpl; auto.
Qed.

Definition longest {X} (l : list (list X)) := list_max (map (@length X) l).

Lemma length_le_longest {X} (l : list (list X)) w : w ∈ l -> length w <= longest l.
Proof.
  intros Hw%(in_map (@length X)). revert Hw. generalize (length w).
  apply Forall_forall, list_max_le, le_n.
Qed.

(** Choice needs no axiom over a finite type. *)
Lemma finite_choice {X : finite} {Y} (default : Y) (R : X -> Y -> Prop) :
  (forall x, exists y, R x y) -> exists f, forall x, R x (f x).
Proof.
  intros Htotal.
  assert (Hlist : forall l, exists f, forall x, x ∈ l -> R x (f x)).
  { induction l as [|a l [f Hf]]; [now exists (fun _ => default)|].
    destruct (Htotal a) as [y Hy].
    exists (fun x => if eq_dec X a x then y else f x).
    intros x Hx. destruct (eq_dec X a x) as [<-|Hne]; [exact Hy|].
    apply Hf. now destruct Hx. }
  destruct (Hlist (elements X)) as [f Hf]. exists f. auto using elements_all.
Qed.

(** * Booleans that decide propositions *)

Definition decides (b : bool) (P : Prop) := b = true <-> P.

Lemma decides_either b P : decides b P -> P \/ ~ P.
Proof. unfold decides. destruct b; intuition discriminate. Qed.

Lemma decides_iff b P Q : decides b P -> (P <-> Q) -> decides b Q.
Proof. unfold decides. tauto. Qed.

Lemma decides_not b P : decides b P -> decides (negb b) (~ P).
Proof. unfold decides. destruct b; simpl; intuition discriminate. Qed.

Lemma decides_and b c P Q : decides b P -> decides c Q -> decides (b && c) (P /\ Q).
Proof. unfold decides. rewrite andb_true_iff. tauto. Qed.

Lemma decides_or b c P Q : decides b P -> decides c Q -> decides (b || c) (P \/ Q).
Proof. unfold decides. rewrite orb_true_iff. tauto. Qed.

Lemma decides_all {X} {test : X -> bool} {l} {Dom P : X -> Prop} :
  (forall x, x ∈ l <-> Dom x) -> (forall x, decides (test x) (P x)) ->
  decides (forallb test l) (forall x, Dom x -> P x).
Proof.
  unfold decides. intros Hl Htest. rewrite forallb_forall.
  split; intros H x Hx; apply Htest, H, Hl, Hx.
Qed.

Lemma decides_forall {X : finite} (test : X -> bool) (P : X -> Prop) :
  (forall x, decides (test x) (P x)) -> decides (forallb test (elements X)) (forall x, P x).
Proof.
  unfold decides. intros Htest. rewrite forallb_forall.
  split; intros H x; intros; apply Htest, H. apply elements_all.
Qed.

Definition holds {P Q} (d : {P} + {Q}) := if d then true else false.

Lemma decides_holds P (d : {P} + {~ P}) : decides (holds d) P.
Proof. unfold decides. destruct d; simpl; intuition discriminate. Qed.

Definition member {X : finite} (x : X) l := holds (in_dec (eq_dec X) x l).

(** * Optional values as lists *)

Definition to_list {X} (x : option X) := match x with Some y => [y] | None => [] end.

Lemma in_to_list {X} (x : option X) y : y ∈ to_list x <-> x = Some y.
Proof. destruct x; simpl; intuition congruence. Qed.

(** * The members of a list as a finite type *)

Section Members.
Context {X : Type} (dec : forall x y : X, {x = y} + {x <> y}) (l : list X).

(** Membership is a Boolean equation, because those have only one proof. *)
Definition listed := {x | holds (in_dec dec x l) = true}.

Lemma listed_in (x : listed) : proj1_sig x ∈ l.
Proof. exact (proj1 (decides_holds _ _) (proj2_sig x)). Qed.

Lemma listed_eq (x y : listed) : proj1_sig x = proj1_sig y -> x = y.
Proof.
  destruct x as [x Hx], y as [y Hy]. simpl. intros <-. f_equal. apply UIP_dec, bool_dec.
Qed.

Definition listed_eq_dec (x y : listed) : {x = y} + {x <> y}.
Proof.
  destruct (dec (proj1_sig x) (proj1_sig y)) as [Heq|Hne].
  - left. now apply listed_eq.
  - right. congruence.
Defined.

Definition pick (x : X) : option listed :=
  match bool_dec (holds (in_dec dec x l)) true with
  | left H => Some (exist _ x H)
  | right _ => None
  end.

Lemma pick_some x y : pick x = Some y <-> proj1_sig y = x.
Proof.
  unfold pick. destruct bool_dec as [Hin|Hout]; split.
  - now intros [= <-].
  - intros Hy. f_equal. now apply listed_eq.
  - discriminate.
  - intros <-. destruct Hout. apply (proj2_sig y).
Qed.

Definition as_listed x (Hx : x ∈ l) : listed := exist _ x (proj2 (decides_holds _ _) Hx).

Definition all_listed := nodup listed_eq_dec (flat_map (fun x => to_list (pick x)) l).

Lemma in_all_listed x : x ∈ all_listed.
Proof.
  apply nodup_In, in_flat_map. exists (proj1_sig x).
  split; [apply listed_in|]. now apply in_to_list, pick_some.
Qed.

Definition members : finite :=
  Build_finite listed listed_eq_dec all_listed (NoDup_nodup _ _) in_all_listed.

End Members.
