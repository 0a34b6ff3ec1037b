(** The program that is extracted for open models. It checks [open_condition] on the shared form. *)

From Verifier Require Export Verifier Choices.

Fixpoint patterns_overlap (p q : list (option bool)) :=
  match p, q with
  | [], [] => true
  | Some a :: p', Some b :: q' => Bool.eqb a b && patterns_overlap p' q'
  | _ :: p', _ :: q' => patterns_overlap p' q'
  | _, _ => false
  end.

Definition overlap a b :=
  match a, b with
  | Named n, Named m => Pos.eqb n m
  | Bits p, Bits q => patterns_overlap p q
  | _, _ => false
  end.

(** * Lists under two keys *)

Definition grid X := Map.t (Map.t (list X)).
Definition grid_row {X} (g : grid X) s := match Map.find s g with Some r => r | None => Map.empty _ end.
Definition get {X} (g : grid X) s i := match Map.find i (grid_row g s) with Some l => l | None => [] end.
Definition put {X} (g : grid X) s i x := Map.add s (Map.add i (x :: get g s i) (grid_row g s)) g.

Definition choices_of c bits :=
  fold_left (fun g r => put g (source r) (symbol r) (choice_of bits (reply r))) (rows c) (Map.empty _).

(** The hint's pairs of states, in both orders, and each state with itself *)
Definition relation_of (pairs : list (positive * positive)) :=
  let g := fold_left (fun g '(s, t) => put (put g s t tt) t s tt) pairs (Map.empty _) in
  fun s t => Pos.eqb s t || match get g s t with [] => false | _ => true end.

Section Checks.
Context (c : claim) (t : table) (choices : grid choice) (related : positive -> positive -> bool).

(** The rows of one cell have one target, which is known. *)
Definition is_open_model :=
  let known := set_of (all_states c) in
  forallb (fun r => is (option_map snd (cell t (source r) (symbol r))) (target r) &&
                    Names.mem (target r) known) (rows c).

Definition is_minimal_cover :=
  let access := access_words c t in is_cover c t && forallb (in_cover c t access) (cover c).

Definition may_agree s s' i := existsb (fun a => existsb (overlap a) (get choices s' i)) (get choices s i).

(** On each input that both define, related states may agree, and go to related states. So they
    are not apart, and nothing is asked of their nodes. *)
Definition is_compatibility :=
  forallb (fun s => forallb (fun s' => negb (related s s') ||
    forallb (fun i => match cell t s i, cell t s' i with
                      | Some (_, r), Some (_, r') => may_agree s s' i && related r r'
                      | _, _ => true
                      end) (inputs c)) (all_states c)) (all_states c).

(** Some word of both subtrees separates their states. The first two tests only save time. *)
Fixpoint open_clash s e s' e' :=
  match e with
  | Nil => false
  | Edge l below siblings =>
    match seek (on l) e' with
    | Nil => false
    | Edge l' below' _ as rest =>
      Pos.eqb (on l) (on l') &&
        (negb (Pos.eqb (gives l) (gives l')) && negb (may_agree s s' (on l)) ||
         negb (Pos.eqb (to_state l) (to_state l')) && open_clash (to_state l) below (to_state l') below')
      || open_clash s siblings s' rest
    end
  end.

Definition are_told_apart X Y :=
  related (state X) (state Y) || open_clash (state X) (tests X) (state Y) (tests Y).

Context (types : Map.t type) (root : positive).
Let link := type_link types.

Definition all_told_apart ns ms :=
  let others := image (type_of types) ms in
  forallb (fun n => forallb (are_told_apart (type_of types n)) others) ns.

Definition has_defined_inputs n :=
  forallb (fun i => negb (is_some (cell t (state (type_of types n)) i)) || is_some (link n i)) (inputs c).

Definition basis_types := gather (fun w => one_or_none (walk link root w)) (cover c).

Fixpoint open_deepen k L :=
  match k with
  | O => Some L
  | S k' =>
    if forallb has_defined_inputs (frontier L)
    then open_deepen k' {| lower := rev_append (frontier L) (lower L);
                           frontier := distinct (gather (successors c link) (frontier L)) |}
    else None
  end.

Definition first_open_levels :=
  {| lower := basis_types;
     frontier := distinct (gather (leaving_cover c t link root (access_words c t)) (cover c)) |}.

Definition argue_openly :=
  require is_compatibility or Derivation;
  require forallb (fun w => is_some (walk link root w)) (cover c) or Levels;
  require forallb has_defined_inputs basis_types or Levels;
  require all_told_apart basis_types basis_types or Basis;
  match open_deepen (depth c) first_open_levels with
  | None => Failed Levels
  | Some L => require all_told_apart (frontier L) (distinct (lower L)) or Frontier; Proved
  end.

End Checks.

(** Of the hint, only the shared form is used. [compatible] is a hint as well. *)
Definition verify_open c bits hint compatible (fold_lines : (edges -> path -> edges) -> edges -> edges) :=
  let t := table_of c in
  require is_open_model c t or Model;
  require is_minimal_cover c t or Cover;
  match build (cell t) (type_rows hint) with
  | None => Failed Form
  | Some types =>
    let root := type_of types (root_name hint) in
    require Pos.eqb (state root) (initial c) or Form;
    match fold_lines (feed (set_of (inputs c))) (tests root) with
    | Nil => argue_openly c t (choices_of c bits) (relation_of compatible) types (root_name hint)
    | _ => Failed Tests
    end
  end.
