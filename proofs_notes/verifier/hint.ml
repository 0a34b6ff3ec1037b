(* The theorem holds for any certificate, so this file is trusted only to change nothing in Reader
   and not to exit. docs/certificates.md has the format. *)

open Proved
open Json

let index = function Number n when n < max_int -> n | _ -> failwith "expected a number"
let name json = Reader.positive (index json + 1)
let numbered json = Array.of_list (each Fun.id json)
let rec value = function XH -> 1 | XO p -> 2 * value p | XI p -> 2 * value p + 1

(* What the model lacks gets a number that it does not use, and the verifier then finds no proof. *)
let unknown = Reader.positive max_int
let item array json = if index json < Array.length array then array.(index json) else unknown

(* The certificate numbers the states breadth first, by its own order of the inputs. *)
let breadth_first initial inputs =
  let seen = Hashtbl.create 256 and queue = Queue.create () and order = ref [] in
  let visit state =
    if not (Hashtbl.mem seen state) then (Hashtbl.add seen state (); Queue.add state queue) in
  visit initial;
  while not (Queue.is_empty queue) do
    let state = Queue.pop queue in
    order := state :: !order;
    inputs |> Array.iter (fun symbol ->
      Option.iter (fun row -> visit row.target) (Hashtbl.find_opt Reader.cells (state, symbol)))
  done;
  Array.of_list (List.rev !order)

let type_row states inputs position = function
  | List [state; edges] ->
    let edge = function
      | List [symbol; child] -> (item inputs symbol, name child)
      | _ -> failwith "an edge is not [input, type]" in
    let by_input (i, _) (j, _) = compare (value i) (value j) in
    { row_name = Reader.positive (position + 1); row_state = item states state;
      row_edges = List.sort by_input (each edge edges) }
  | _ -> failwith "a type is not [state, edges]"

(* Node 0, the empty word, is not listed. *)
let nodes inputs root listed =
  let count = Array.length listed + 1 in
  let trails = Array.make count [] and kinds = Array.make count root and links = Array.make count [] in
  listed |> Array.iteri (fun before -> function
    | List [Number parent; symbol; kind] when parent <= before ->
      let symbol = item inputs symbol in
      trails.(before + 1) <- symbol :: trails.(parent);
      kinds.(before + 1) <- name kind;
      links.(parent) <- (symbol, Reader.positive (before + 2)) :: links.(parent)
    | _ -> failwith "a node is not [an earlier node, input, type]");
  if count = 1 then [] else List.init count (fun n ->
    { number = Reader.positive (n + 1); trail = trails.(n); kind = kinds.(n); links = links.(n) })

let rec derivation inputs json =
  let before rest = function
    | List [Text "place"; u; p] -> Place (name u, name p, rest)
    | List [Text "differ"; u; v; why] -> Differ (name u, name v, derivation inputs why, rest)
    | List [Text "output"; u; i; why] -> Output (name u, item inputs i, derivation inputs why, rest)
    | _ -> failwith "a step is not \"place\", \"differ\" or \"output\" with its arguments" in
  List.fold_left before Done (List.rev (each Fun.id json))

let read initial path = Reader.json_file path @@ fun json ->
  (match json with
   | Object pairs when List.assoc_opt "format" pairs = Some (Text "mealy-oracle certificate") ->
     if List.assoc_opt "version" pairs <> Some (Number 1) then failwith "the version is not 1"
   | _ -> failwith "this is not a certificate of mealy-oracle");
  let field = fields ["format"; "version"; "inputs"; "types"; "narrow"; "nodes"; "steps"; "compatible"] json in
  let optional key = field key (Some (List [])) in
  let inputs = numbered (field "inputs" None) |> Array.map (fun json ->
    Option.value (Hashtbl.find_opt Reader.inputs (text json)) ~default:unknown) in
  let types = numbered (field "types" None) in
  let root = Reader.positive (max 1 (Array.length types)) in
  let states = breadth_first initial inputs in
  let pair = function
    | List [s; t] -> (item states s, item states t)
    | _ -> failwith "a compatible pair is not [state, state]" in
  { type_rows = Array.to_list (Array.mapi (type_row states inputs) types);
    root_name = root;
    narrowed = each name (optional "narrow");
    listed_nodes = nodes inputs root (numbered (optional "nodes"));
    steps = derivation inputs (optional "steps") },
  each pair (optional "compatible")
