(** The program that is extracted. *)

From Verifier Require Export Arguments.

(** A hint, of which nothing is assumed. Without nodes, it argues on the shared form alone. *)
Record certificate := {
  type_rows : list type_row;
  root_name : positive;
  narrowed : list positive;
  listed_nodes : list node;
  steps : derivation }.

(** [fold_lines f e] is to apply [f] to each line of the suite in turn, so that none need be kept. *)
Definition verify c hint (fold_lines : (edges -> path -> edges) -> edges -> edges) :=
  let t := table_of c in
  require is_model c t or Model;
  require is_cover c t or Cover;
  match build (cell t) (type_rows hint) with
  | None => Failed Form
  | Some types =>
    let root := type_of types (root_name hint) in
    require Pos.eqb (state root) (initial c) or Form;
    match fold_lines (feed (set_of (inputs c))) (tests root), listed_nodes hint with
    | Edge _ _ _, _ => Failed Tests
    | Nil, [] => argue_on_types c t types (root_name hint) (narrowed hint)
    | Nil, nodes => argue_on_nodes c t types (root_name hint) (narrowed hint) nodes (steps hint)
    end
  end.
