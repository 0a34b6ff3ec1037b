(** What is proved of specifications that leave things open. None of this is in the paper;
    docs/open.md explains it. Nothing is proved here: Proved.v proves [OpenStatements]. *)

From Mealy Require Export Statements.

Section Definitions.
Context {Σ : Alphabets}.

(** Where the specification has the first output, an implementation may give the second. *)
Context (allows : output -> output -> Prop).

Implicit Types (M Spec : Mealy) (u v w : word) (T : list word) (A : word -> Prop).

(** From q, the outputs on w are those that s allows, for as long as s has transitions. *)
Fixpoint permits {Spec M} (s : Spec) (q : M) w :=
  match w with
  | [] => True
  | i :: w' => forall o s', step s i = Some (o, s') ->
               exists x q', step q i = Some (x, q') /\ allows o x /\ permits s' q' w'
  end.

Definition open_passes M Spec T := forall w, w ∈ T -> permits (q0 Spec) (q0 M) w.
Definition conforms M Spec := forall w, permits (q0 Spec) (q0 M) w.

Definition disjoint o o' := forall x, allows o x -> allows o' x -> False.

(** Both states define the word, and its last steps allow no common output. *)
Inductive separates {Spec} : word -> Spec -> Spec -> Prop :=
  | at_last s t i o o' s' t' : step s i = Some (o, s') -> step t i = Some (o', t') ->
      disjoint o o' -> separates [i] s t
  | further_on s t i o o' s' t' w : step s i = Some (o, s') -> step t i = Some (o', t') ->
      separates w s' t' -> separates (i :: w) s t.

Definition open_apart {Spec} (s t : Spec) := exists w, separates w s t.

(** * The fault domain *)

Definition exactly k w := length w = k.

Definition open_U_kA Spec k A M :=
  forall u (s : Spec), (A · exactly (1 + k)) u -> reaches u s ->
  exists v (t : Spec) (q : M), (A · up_to k) v /\ reaches v t /\
    reaches u q /\ reaches v q /\ (s = t \/ open_apart s t).

Definition open_U_A Spec A M :=
  exists u v (s t : Spec) (q r : M), A u /\ A v /\ reaches u s /\ reaches v t /\ open_apart s t /\
    reaches u q /\ reaches v r /\ q ≈ r.

Definition open_k_A_complete k A Spec T :=
  forall M, (open_U_kA Spec k A ∪ open_U_A Spec A) M -> open_passes M Spec T -> conforms M Spec.

(** * The condition *)

(** w is a node of the testing tree. *)
Definition tested T w := w = [] \/ exists v, w ++ v ∈ T.

(** The nodes u and v are apart, if their states are. *)
Definition told_apart Spec T u v :=
  forall s t : Spec, reaches u s -> reaches v t -> open_apart s t ->
  exists w, separates w s t /\ tested T (u ++ w) /\ tested T (v ++ w).

(** In the last part, a word that is not in A · I^{≤k} is one of F^k. *)
Record open_condition Spec T A k : Prop := {
  strata_tested : forall w, (A · up_to (1 + k)) w -> defined (q0 Spec) w -> tested T w;
  basis_apart : forall u v, A u -> A v -> told_apart Spec T u v;
  frontier_apart : forall u, (A · up_to (1 + k)) u -> defined (q0 Spec) u ->
    (A · up_to k) u \/ forall v, (A · up_to k) v -> told_apart Spec T u v }.

(** * The statements, for all alphabets and any meaning of [allows] *)

Record OpenStatements : Prop := {
  Open_condition_suffices : forall Spec T A k,
    A [] -> open_condition Spec T A k -> open_k_A_complete k A Spec T;

  (** Where nothing is open, the domain is the paper's. *)
  Open_domain_extends_U_kA : forall Spec M A k, A [] ->
    (forall s : Spec, complete s) -> (forall s t : Spec, s = t \/ open_apart s t) ->
    (forall q : M, complete q) -> connected M ->
    open_U_kA Spec k A M <-> U_kA k A M }.

End Definitions.
