(** What is proved of the paper, with the definitions it needs, in its order and with its numbers.
    Nothing is proved here: Proved.v proves [Statements], [Checker_is_exact] and [Instances]. *)

From Coq Require Export List.
Export ListNotations.

(** * Sets *)

Record finite := {
  carrier :> Type;
  eq_dec : forall x y : carrier, {x = y} + {x <> y};
  elements : list carrier;
  elements_distinct : NoDup elements;
  elements_all : forall x, In x elements }.

Definition size (X : finite) := length (elements X).

(** A finite set is a list, and any other set a predicate. *)
Notation "x ∈ l" := (In x l) (at level 70).
Notation "[ 'set' l ]" := (fun x => In x l) (l at level 9).
Notation "X ∪ Y" := (fun x => X x \/ Y x) (at level 50, left associativity, only parsing).
Definition subset {X} (P Q : X -> Prop) := forall x, P x -> Q x.
Definition same {X} (P Q : X -> Prop) := forall x, P x <-> Q x.
Infix "⊆" := subset (at level 70).
Infix "≡" := same (at level 70).

(** The paper's I and O. *)
Class Alphabets := {
  input : finite;
  output : Type;
  output_eq_dec : forall x y : output, {x = y} + {x <> y} }.

Notation word := (list input).

(** * Section 2: machines, trees and suites *)

(** Definition 2.1. One partial function holds both λ and δ. A machine also stands
    for its set of states: [q : M], [size M]. *)
Record Mealy {Σ : Alphabets} := {
  states :> finite;
  q0 : states;
  step : states -> input -> option (output * states) }.
Arguments step {Σ m}.

Section Definitions.
Context {Σ : Alphabets}.
Implicit Types (M N Spec Obs : Mealy) (u v w : word) (T : list word) (A : word -> Prop).

Fixpoint delta {M} (q : M) w : option M :=
  match w with
  | [] => Some q
  | i :: w' => match step q i with Some (_, q') => delta q' w' | None => None end
  end.

Fixpoint lambda {M} (q : M) w : option (list output) :=
  match w with
  | [] => Some []
  | i :: w' => match step q i with
               | Some (o, q') => option_map (cons o) (lambda q' w')
               | None => None
               end
  end.

Definition defined {M} (q : M) w := exists r, delta q w = Some r.
Definition reaches {M} w (q : M) := delta (q0 M) w = Some q.
Definition complete {M} (q : M) := forall i, exists o r, step q i = Some (o, r).
Definition connected M := forall q : M, exists w, reaches w q.

Definition minimal_state_cover M A :=
  (exists l, A ≡ [set l]) /\
  (forall u v, A (u ++ v) -> A u) /\
  (forall q : M, exists! w, A w /\ reaches w q).

(** Definition 2.2 *)
Definition equivalent {M N} (q : M) (r : N) := forall w, lambda q w = lambda r w.
Infix "≈" := equivalent (at level 70).
Definition minimal M := forall q r : M, q ≈ r <-> q = r.

(** Definition 2.4 *)
Definition simulation {M N} (f : M -> N) :=
  f (q0 M) = q0 N /\
  forall q i o r, step q i = Some (o, r) -> step (f q) i = Some (o, f r).

(** Definition 2.5 *)
Definition tree Obs := forall q : Obs, exists! w, reaches w q.
Definition access {Obs} (B : list Obs) w := exists q, q ∈ B /\ reaches w q.
Definition observation_tree Obs M := tree Obs /\ exists f : Obs -> M, simulation f.

(** Definition 2.7 *)
Definition test_suite Spec T := forall w, w ∈ T -> defined (q0 Spec) w.
Definition passes M Spec T := forall w, w ∈ T -> lambda (q0 M) w = lambda (q0 Spec) w.

(** Definition 2.8: Obs is Tree(Spec, T), whatever its states are called. *)
Definition testing_tree Spec T Obs :=
  tree Obs /\
  (forall w, defined (q0 Obs) w <-> w = [] \/ exists v, w ++ v ∈ T) /\
  (forall w, defined (q0 Obs) w -> lambda (q0 Obs) w = lambda (q0 Spec) w).

(** * Section 3: fault domains *)

(** Definition 3.1 *)
Definition complete_for (U : Mealy -> Prop) Spec T :=
  forall M, U M -> passes M Spec T -> q0 M ≈ q0 Spec.

(** X·Y and I^{≤k} *)
Definition product (X Y : word -> Prop) w := exists u v, X u /\ Y v /\ w = u ++ v.
Infix "·" := product (at level 40, left associativity).
Definition up_to k w := length w <= k.

(** Definitions 3.5, 3.6 and 3.10: U_m, U_k^A and U^A *)
Definition U_m m M := connected M /\ size M <= m.
Definition U_kA k A M := forall q : M, exists w, (A · up_to k) w /\ reaches w q.
Definition U_A A M :=
  exists u v (q r : M), A u /\ A v /\ u <> v /\ reaches u q /\ reaches v r /\ q ≈ r.

Definition k_A_complete k A := complete_for (U_kA k A ∪ U_A A).

(** The figure in Proposition 3.9. Its nl - n + 1 is reordered, as subtraction stops at 0. *)
Definition most_states n l k := n + list_sum (map (Nat.pow l) (seq 0 k)) * (n * l + 1 - n).

(** * Section 4: the condition *)

(** Definition 4.1 *)
Definition witness {M} w (q r : M) :=
  exists x y, lambda q w = Some x /\ lambda r w = Some y /\ x <> y.
Definition apart {M} (q r : M) := exists w, witness w q r.
Infix "#" := apart (at level 70).

(** Definition 4.4 *)
Definition ancestor_closed {Obs} (B : list Obs) :=
  forall p i o q, step p i = Some (o, q) -> q ∈ B -> p ∈ B.
Definition pairwise_apart {Obs} (B : list Obs) :=
  forall q r, q ∈ B -> r ∈ B -> q <> r -> q # r.
Definition basis {Obs} (B : list Obs) :=
  NoDup B /\ B <> [] /\ ancestor_closed B /\ pairwise_apart B.
Definition C {Obs} (B : list Obs) (q b : Obs) := b ∈ B /\ ~ q # b.
Definition identified {Obs} (B : list Obs) (q : Obs) := exists! b, C B q b.

(** Definition 4.7. [within B n q] is d(B, q) ≤ n, and [F_below B k] is F^{<k}. *)
Definition within {M} (B : list M) n (q : M) :=
  exists b w, b ∈ B /\ length w <= n /\ delta b w = Some q.
Definition F {M} (B : list M) k q := within B (1 + k) q /\ ~ within B k q.
Definition F_below {M} (B : list M) k q := exists i, i < k /\ F B i q.

Definition condition_1 {Obs} (B : list Obs) k :=
  forall q r, F B k q -> F_below B k r -> C B q ≡ C B r \/ q # r.

(** What Theorem 4.9 and Corollary 4.10 ask of the tree. *)
Record premises Spec {Obs} (B : list Obs) k : Prop := {
  is_basis : basis B;
  basis_size : length B = size Spec;
  lower_complete : [set B] ∪ F_below B k ⊆ complete;
  frontier_identified : F B k ⊆ identified B;
  condition_1_holds : condition_1 B k }.

(** ** Algorithm 1. The arrays are passed along, and recursion deeper than [fuel] gives [None]. *)

Section Algorithm_1.
Context {Obs : Mealy}.

Record arrays := { Apart : Obs -> Obs -> bool; Visited : Obs -> Obs -> bool }.

(** The assignment a(q, q') ← b *)
Definition assign (a : Obs -> Obs -> bool) q q' b p p' :=
  if eq_dec Obs p q then if eq_dec Obs p' q' then b else a p p' else a p p'.
Definition assign_Apart X q q' b := Build_arrays (assign (Apart X) q q' b) (Visited X).
Definition mark_Visited q q' X := Build_arrays (Apart X) (assign (Visited X) q q' true).

(** An entry of an adjacency list: r with in(r) and out(r). An input is its position in I. *)
Record entry := { in_r : nat; out_r : output; node_r : Obs }.

Fixpoint entries (q : Obs) position (I : list input) :=
  match I with
  | [] => []
  | i :: rest => match step q i with
                 | Some (o, r) => Build_entry position o r :: entries q (1 + position) rest
                 | None => entries q (1 + position) rest
                 end
  end.
Definition Adj q := entries q 0 (elements input).

Definition unless_Visited (check : Obs -> Obs -> arrays -> option arrays) q q' X :=
  if Visited X q q' then Some X else check q q' X.

(** The while loop of ApartnessCheck. In the last case it ends, as Apart(q, q') has become true. *)
Fixpoint while_loop check q q' l : list entry -> arrays -> option arrays :=
  fix with_same_l l' X :=
    match l, l', Apart X q q' with
    | r :: tl, r' :: tl', false =>
      if Nat.ltb (in_r r) (in_r r') then while_loop check q q' tl l' X
      else if Nat.ltb (in_r r') (in_r r) then with_same_l tl' X
      else if output_eq_dec (out_r r) (out_r r') then
        match unless_Visited check (node_r r) (node_r r') X with
        | Some Y => while_loop check q q' tl tl'
                      (assign_Apart Y q q' (orb (Apart Y q q') (Apart Y (node_r r) (node_r r'))))
        | None => None
        end
      else Some (assign_Apart X q q' true)
    | _, _, _ => Some X
    end.

Fixpoint ApartnessCheck fuel q q' X :=
  match fuel with
  | 0 => None
  | S less =>
    option_map (mark_Visited q q') (while_loop (ApartnessCheck less) q q' (Adj q) (Adj q') X)
  end.

Definition FillApartnessArray fuel :=
  fold_left (fun state '(q, q') => match state with
                                   | Some X => unless_Visited (ApartnessCheck fuel) q q' X
                                   | None => None
                                   end)
    (list_prod (elements Obs) (elements Obs))
    (Some (Build_arrays (fun _ _ => false) (fun _ _ => false))).

End Algorithm_1.

(** * Section 5: identifiers *)

(** Definition 5.1 *)
Definition identifiers {Spec} (W : Spec -> word -> Prop) :=
  forall q r, ~ q ≈ r -> exists w, W q w /\ witness w q r.
Definition harmonized {Spec} (W : Spec -> word -> Prop) :=
  forall q r, ~ q ≈ r -> exists w, W q w /\ W r w /\ witness w q r.
Definition flatten {Spec} (W : Spec -> word -> Prop) w := exists q, W q w.
Definition then_identify {Spec} (X : word -> Prop) (W : Spec -> word -> Prop) w :=
  exists u v q, X u /\ reaches u q /\ W q v /\ w = u ++ v.
Infix "⊙" := then_identify (at level 40, left associativity).

(** Condition (3), the H-method's replacement for condition (1) *)
Definition condition_H {Obs} (B : list Obs) k :=
  forall q r w, F_below B (1 + k) q -> F_below B (1 + k) r ->
  w <> [] -> delta q w = Some r -> C B q ≡ C B r \/ q # r.

(** * Appendix C *)

(** Definition C.3, with its second and third clause as one case distinction *)
Definition bisimulation {M N} (R : M -> N -> Prop) :=
  R (q0 M) (q0 N) /\
  forall q r i, R q r ->
    match step q i, step r i with
    | Some (o, q'), Some (o', r') => o = o' /\ R q' r'
    | None, None => True
    | _, _ => False
    end.

(** * The statements, for all alphabets *)

Record Statements : Prop := {
  Lemma_2_9 : forall Spec T Obs, testing_tree Spec T Obs -> observation_tree Obs Spec;

  Lemma_2_10 : forall Spec M T Obs, testing_tree Spec T Obs ->
    observation_tree Obs M <-> passes M Spec T;

  Lemma_3_2 : forall U Spec T T', [set T] ⊆ [set T'] ->
    complete_for U Spec T -> complete_for U Spec T';

  Lemma_3_3 : forall U U' Spec T, U' ⊆ U -> complete_for U Spec T -> complete_for U' Spec T;

  Lemma_3_4 : forall U U' Spec T,
    complete_for U Spec T -> complete_for U' Spec T -> complete_for (U ∪ U') Spec T;

  (** The paper lacks the premise [[] ∈ A], and has k > 0. The machine needs an output. *)
  Proposition_3_9 : forall (A : list word) k,
    NoDup A -> [] ∈ A -> (forall u v, u ++ v ∈ A -> u ∈ A) ->
    let most := most_states (length A) (size input) k in
    (forall M, U_kA k [set A] M -> size M <= most) /\
    (output -> exists M, U_kA k [set A] M /\ size M = most);

  (** The third premise is not in the paper. *)
  Theorem_3_11_corrected : forall (A : list word) k M, NoDup A -> [] ∈ A ->
    (forall w, w ∈ A -> defined (q0 M) w) ->
    U_m (length A + k) M -> U_kA k [set A] M \/ U_A [set A] M;

  Lemma_4_2 : forall Obs M (f : Obs -> M), simulation f -> forall q r, q # r -> f q # f r;

  Lemma_4_3 : forall M (r r' q : M) w, witness w r r' -> defined q w -> r # q \/ r' # q;

  Lemma_4_5 : forall Obs M (f : Obs -> M) B,
    tree Obs -> simulation f -> basis B -> length B = size M ->
    (forall s, exists! b, b ∈ B /\ f b = s) /\ minimal M /\ minimal_state_cover M (access B);

  Lemma_4_6 : forall Spec T Obs (B : list Obs),
    testing_tree Spec T Obs -> basis B -> complete_for (U_A (access B)) Spec T;

  Theorem_4_9 : forall M Spec Obs (B : list Obs) k,
    observation_tree Obs M -> observation_tree Obs Spec -> premises Spec B k ->
    U_kA k (access B) M -> q0 Spec ≈ q0 M;

  Corollary_4_10 : forall Spec T Obs (B : list Obs) k,
    testing_tree Spec T Obs -> premises Spec B k -> k_A_complete k (access B) Spec T;

  (** The remark after Corollary 4.10 *)
  Premises_constrain_spec : forall Spec Obs (B : list Obs) k,
    observation_tree Obs Spec -> premises Spec B k ->
    minimal Spec /\ minimal_state_cover Spec (access B) /\ forall s : Spec, complete s;

  Proposition_4_13 : forall Spec Obs (B : list Obs) k,
    observation_tree Obs Spec -> premises Spec B k -> F_below B k ⊆ identified B;

  Proposition_4_14 : forall Spec Obs (B : list Obs) k,
    observation_tree Obs Spec -> premises Spec B k ->
    forall i j q r, F B i q -> F B j r -> i < j <= k -> C B q ≡ C B r \/ q # r;

  Proposition_4_15 : forall Spec Obs (B : list Obs) q r,
    observation_tree Obs Spec -> basis B -> length B = size Spec -> identified B q ->
    (C B q ≡ C B r \/ q # r) <-> (forall s, s ∈ B -> s # q -> s # r \/ q # r);

  (** The algorithm terminates, and its result is right. Its running time is not proved. *)
  Theorem_4_16_correctness : forall Obs, tree Obs ->
    exists enough, forall fuel, enough <= fuel ->
    exists X, FillApartnessArray fuel = Some X /\
              forall q q' : Obs, Apart X q q' = true <-> q # q';

  Proposition_5_2 : forall Spec k A (W : Spec -> word -> Prop) T,
    (forall q : Spec, complete q) -> minimal Spec -> minimal_state_cover Spec A ->
    identifiers W ->
    (A · up_to (1 + k)) ∪ (A · up_to k · flatten W) ∪ (A · up_to (1 + k) ⊙ W) ⊆ [set T] ->
    test_suite Spec T /\ k_A_complete k A Spec T;

  Proposition_5_3 : forall Spec k A (W : Spec -> word -> Prop) T,
    (forall q : Spec, complete q) -> minimal Spec -> minimal_state_cover Spec A ->
    harmonized W ->
    (A · up_to (1 + k)) ∪ (A · up_to (1 + k) ⊙ W) ⊆ [set T] ->
    test_suite Spec T /\ k_A_complete k A Spec T;

  Proposition_5_4 : forall Spec T Obs (B : list Obs) k,
    testing_tree Spec T Obs -> basis B -> length B = size Spec ->
    [set B] ∪ F_below B k ⊆ complete -> F_below B (1 + k) ⊆ identified B ->
    condition_H B k -> complete_for (U_m (size Spec + k)) Spec T;

  (** [option_map] and the matches make a term undefined if a part of it is. *)
  Lemma_C_1 : forall M (q : M) w i,
    delta q (w ++ [i]) = match delta q w with Some r => delta r [i] | None => None end /\
    lambda q (w ++ [i]) = match lambda q w, delta q w with
                          | Some x, Some r => option_map (app x) (lambda r [i])
                          | _, _ => None
                          end;

  Lemma_C_2 : forall M N (f : M -> N) q r w x, simulation f ->
    lambda q w = Some x -> delta q w = Some r ->
    lambda (f q) w = Some x /\ delta (f q) w = Some (f r);

  Lemma_C_4 : forall M N, (exists R : M -> N -> Prop, bisimulation R) <-> q0 M ≈ q0 N;

  Lemma_C_5 : forall Obs M (f : Obs -> M) B, simulation f -> basis B ->
    forall q r, q ∈ B -> r ∈ B -> f q = f r -> q = r;

  Lemma_C_6 : forall Obs M (f : Obs -> M) B, simulation f -> basis B -> length B = size M ->
    forall q, exists r, C B q r /\ f r = f q;

  (** The rest is not in the paper. The fast checker relies on the first two. *)
  Simpler_condition : forall Spec Obs (f : Obs -> Spec) B k,
    tree Obs -> simulation f -> basis B -> length B = size Spec ->
    [set B] ∪ F_below B k ⊆ complete ->
    (F B k ⊆ identified B /\ condition_1 B k) <->
    (forall q r, F B k q -> r ∈ B \/ F_below B k r -> f q <> f r -> q # r);

  Premises_hold_for_smaller_k : forall Spec Obs (B : list Obs) j k,
    observation_tree Obs Spec -> j <= k -> premises Spec B k -> premises Spec B j;

  (** The paper takes this from Theorem 3.11. It holds for partial machines all the same. *)
  k_A_complete_implies_m_complete : forall Spec A k T,
    (forall q : Spec, complete q) -> minimal Spec -> minimal_state_cover Spec A ->
    k_A_complete k A Spec T -> complete_for (U_m (size Spec + k)) Spec T }.

(** [Tree] builds testing trees, and [check] decides Corollary 4.10's premises on them. *)
Definition Checker_is_exact (Tree : Mealy -> list word -> Mealy) check :=
  forall Spec T (A : list word) (k : nat), test_suite Spec T ->
  testing_tree Spec T (Tree Spec T) /\
  (check Spec T A k = true <->
   exists B : list (Tree Spec T), access B ≡ [set A] /\ premises Spec B k).

End Definitions.

Infix "≈" := equivalent (at level 70).
Infix "·" := product (at level 40, left associativity).
Infix "#" := apart (at level 70).
Infix "⊙" := then_identify (at level 40, left associativity).

(** * The statements about particular machines *)

Record Instances : Prop := {
  Theorem_3_11_as_printed_is_false : exists (Σ : Alphabets) (A : list word) k M,
    NoDup A /\ [] ∈ A /\ U_m (length A + k) M /\ ~ U_kA k [set A] M /\ ~ U_A [set A] M;

  (** With k = 1, so that condition (1) says something, and with an extra state in M. *)
  Theorem_4_9_has_an_instance : exists (Σ : Alphabets) (M Spec Obs : Mealy) (B : list Obs),
    observation_tree Obs M /\ observation_tree Obs Spec /\ premises Spec B 1 /\
    U_kA 1 (access B) M /\ 1 < size Spec < size M }.
