(** The certificate's shared form, and the check that all its words occur in the suite. *)

From Verifier Require Export Lists.

(** A type is a state of the specification with a subtree. It has a name, so that facts can be
    stored about it. A label has an edge's input and output, and the type that it leads to. *)
Record label := { on : positive; gives : positive; to_name : positive; to_state : positive }.
Inductive edges := Nil | Edge (l : label) (below siblings : edges).
Record type := { name : positive; state : positive; tests : edges }.

Definition child l below := {| name := to_name l; state := to_state l; tests := below |}.

(** A type as the certificate has it: each input with the name of an earlier type. *)
Record type_row := {
  row_name : positive; row_state : positive; row_edges : list (positive * positive) }.

Definition type_of (types : Map.t type) n :=
  match Map.find n types with Some X => X | None => {| name := n; state := 1; tests := Nil |} end.

Fixpoint follow i e :=
  match e with
  | Nil => None
  | Edge l below siblings => if Pos.eqb i (on l) then Some (l, below) else follow i siblings
  end.

Section Building.

(** For a state and an input, the specification's output and target *)
Context (cell : positive -> positive -> option (positive * positive)).

(** The edges agree with the specification from state [s] on, and their names are true. *)
Fixpoint faithful types s e :=
  match e with
  | Nil => True
  | Edge l below siblings =>
    cell s (on l) = Some (gives l, to_state l) /\
    Map.find (to_name l) types = Some (child l below) /\
    faithful types (to_state l) below /\ faithful types s siblings
  end.

Definition well_built types :=
  forall n X, Map.find n types = Some X -> name X = n /\ faithful types (state X) (tests X).

(** A child is the very value that the map holds, so subtrees are shared in memory. *)
Fixpoint build_edges types s (row : list (positive * positive)) :=
  match row with
  | [] => Some Nil
  | (i, n) :: rest =>
    match cell s i, Map.find n types, build_edges types s rest with
    | Some (o, r), Some X, Some siblings =>
      if Pos.eqb (state X) r then Some (Edge (Build_label i o n r) (tests X) siblings) else None
    | _, _, _ => None
    end
  end.

Fixpoint build_on types (rows : list type_row) :=
  match rows with
  | [] => Some types
  | r :: rest =>
    match Map.find (row_name r) types, build_edges types (row_state r) (row_edges r) with
    | None, Some e =>
      build_on (Map.add (row_name r) (Build_type (row_name r) (row_state r) e) types) rest
    | _, _ => None
    end
  end.

Definition build := build_on (Map.empty type).

Lemma build_edges_faithful types s row : well_built types ->
  forall e, build_edges types s row = Some e -> faithful types s e.
Proof.
  intros Htypes. induction row as [|[i n] row IH]; simpl; intros e; [now intros [= <-]|].
  destruct (cell s i) as [[o r]|] eqn:Hcell, (Map.find n types) as [X|] eqn:HX,
    (build_edges types s row); try easy.
  destruct (Pos.eqb_spec (state X) r) as [<-|]; [|easy]. intros [= <-].
  destruct (Htypes _ _ HX) as [<- ?]. destruct X. simpl. auto.
Qed.

Lemma faithful_add types n X e : Map.find n types = None ->
  forall s, faithful types s e -> faithful (Map.add n X types) s e.
Proof.
  intros Hnew. induction e as [|l below IH1 siblings IH2]; simpl; [easy|].
  intros s (? & ? & ? & ?). rewrite Map.gso by congruence. auto.
Qed.

Lemma build_well rows types : build rows = Some types -> well_built types.
Proof.
  unfold build. assert (H : well_built (Map.empty type)) by (intros n X; now rewrite Map.gempty).
  revert H. generalize (Map.empty type).
  induction rows as [|r rows IH]; simpl; intros old Hold; [now intros [= <-]|].
  destruct (Map.find (row_name r) old) eqn:Hnew; [easy|]. destruct build_edges eqn:He; [|easy].
  apply IH. intros n X. rewrite find_add. destruct (Pos.eqb_spec n (row_name r)) as [->|].
  - intros [= <-]. simpl. eauto using faithful_add, build_edges_faithful.
  - intros HX. destruct (Hold _ _ HX). auto using faithful_add.
Qed.

Lemma type_of_well types n : well_built types ->
  name (type_of types n) = n /\ faithful types (state (type_of types n)) (tests (type_of types n)).
Proof. intros H. unfold type_of. destruct (Map.find n types) eqn:E; simpl; auto. Qed.

Lemma follow_faithful types s i e l below : faithful types s e -> follow i e = Some (l, below) ->
  cell s i = Some (gives l, to_state l) /\ type_of types (to_name l) = child l below.
Proof.
  induction e as [|l' b _ siblings IH]; simpl; [easy|]. intros (? & Hname & _ & ?).
  destruct (Pos.eqb_spec i (on l')) as [->|]; [|auto].
  intros [= <- <-]. unfold type_of. now rewrite Hname.
Qed.

End Building.

(** * Occurrence in the suite *)

(** The words of a subtree, but for the empty one *)
Inductive has : edges -> path -> Prop :=
  | has_edge l below siblings : has (Edge l below siblings) [on l]
  | has_below l below siblings w : has below w -> has (Edge l below siblings) (on l :: w)
  | has_sibling l below siblings w : has siblings w -> has (Edge l below siblings) w.

(** Removes the leaf that a line passes, and each edge that then leads to nothing. Only the way
    there is copied, so the lines may come in any order, and the tree is never unfolded. *)
Fixpoint strike e (line : path) :=
  match e, line with
  | Edge l below siblings, i :: rest =>
    if Pos.eqb i (on l) then
      match strike below rest with Nil => siblings | remaining => Edge l remaining siblings end
    else Edge l below (strike siblings line)
  | _, _ => e
  end.

Lemma strike_keeps e w : has e w -> forall line, has (strike e line) w \/ exists v, line = w ++ v.
Proof.
  induction 1 as [l b s|l b s w H IH|l b s w H IH]; intros [|i rest]; simpl;
    try (now left; constructor); destruct (Pos.eqb_spec i (on l)) as [->|];
    try (now left; constructor).
  - right. now exists rest.
  - destruct (IH rest) as [Hkept|[v ->]]; [left|right; now exists v].
    destruct (strike b rest); [easy|now constructor].
  - left. destruct (strike b rest); [easy|now constructor].
  - destruct (IH (i :: rest)); [left; now constructor|auto].
Qed.

(** A line with a number that is no input counts for nothing. *)
Definition feed (alphabet : Names.t) e line :=
  if forallb (fun i => Names.mem i alphabet) line then strike e line else e.

Theorem all_struck alphabet lines : forall e w,
  fold_left (feed (set_of alphabet)) lines e = Nil -> has e w ->
  exists v, In (w ++ v) lines /\ incl (w ++ v) alphabet.
Proof.
  induction lines as [|line lines IH]; simpl; intros e w Hnil Hw; [now subst|].
  assert (Hlater : has (feed (set_of alphabet) e line) w ->
                   exists v, (line = w ++ v \/ In (w ++ v) lines) /\ incl (w ++ v) alphabet).
  { intros H. destruct (IH _ _ Hnil H) as (v & ? & ?). eauto. }
  unfold feed in Hlater. destruct (forallb _ line) eqn:Hline; [|auto].
  destruct (strike_keeps _ _ Hw line) as [|[v ->]]; [auto|].
  exists v. split; [auto|]. intros i Hi. apply in_set_of. exact (for_each Hline Hi).
Qed.
