(* Trusted. Turns the model, the suite and the cover into numbers, and refuses all else. *)

open Proved

exception Bad_input of string

let rec positive n = if n = 1 then XH else if n land 1 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))

(* Each new name gets the next number. *)
let number table name =
  if not (Hashtbl.mem table name) then Hashtbl.add table name (positive (Hashtbl.length table + 1));
  Hashtbl.find table name

let inputs, plain_inputs, states, outputs = Hashtbl.(create 256, create 256, create 256, create 256)
let find table name =
  try Hashtbl.find table name with Not_found -> failwith (Printf.sprintf "%S is not an input" name)
let input json = find inputs (Json.text json)

(* Between tabs, other programs would take these for padding, a line's end or a byte-order mark. *)
let needs_json name =
  name = "" || String.contains name '\r' || String.starts_with ~prefix:"\u{FEFF}" name

let numbers table = Hashtbl.fold (fun _ n all -> n :: all) table []

(* An output is a string, or {"bits": "1-0"} for any string that fills in the dashes. *)
let spellings = ref []
let output json =
  let is_new = not (Hashtbl.mem outputs json) in
  let is_of letters text = text <> "" && String.for_all (String.contains letters) text in
  let bit = function '-' -> None | digit -> Some (digit = '1') in
  let spell text =
    if is_new then spellings := (number outputs json, List.of_seq (Seq.map bit (String.to_seq text))) :: !spellings in
  (match json with
   | Json.Text text -> if is_of "01" text then spell text
   | Object ["bits", Text text] when is_of "01-" text -> spell text
   | _ -> failwith "an output is neither a string nor a pattern of bits");
  number outputs json

(* For a state and an input, its rows *)
let cells : (positive * positive, row) Hashtbl.t = Hashtbl.create 256

let within place f = try f () with Failure cause | Sys_error cause -> raise (Bad_input (place () ^ ": " ^ cause))

(* A channel, and what to call at its end: a packed file must have been whole. *)
let opened path =
  if not (Filename.check_suffix path ".gz") then ((if path = "-" then stdin else open_in_bin path), ignore) else
  let channel = Unix.open_process_args_in "gzip" [| "gzip"; "-dc"; "--"; path |] in
  (channel, fun () -> if Unix.close_process_in channel <> WEXITED 0 then failwith "gzip cannot unpack it")

let json_file path f = within (fun () -> path) @@ fun () ->
  let channel, finish = opened path in
  let json = Json.parse (Scanf.Scanning.from_channel channel) in
  finish (); f json

let model path = json_file path @@ fun json ->
  let field = Json.fields ["format_version"; "initial"; "inputs"; "states"; "transitions"] json in
  if field "format_version" (Some (Number 1)) <> Number 1 then failwith "the format version is not 1";
  List.iter (fun name -> ignore (number inputs name)) (Json.each Json.text (field "inputs" None));
  inputs |> Hashtbl.iter (fun name n -> if not (needs_json name) then Hashtbl.add plain_inputs name n);
  List.iter (fun name -> ignore (number states name)) (Json.each Json.text (field "states" (Some (List []))));
  let initial = number states (Json.text (field "initial" None)) in
  let rows = field "transitions" None |> Json.each (function
    | List [Text q; i; o; Text r] ->
      { source = number states q; symbol = input i; reply = output o; target = number states r }
    | _ -> failwith "a transition is not a source, an input, an output and a target") in
  List.iter (fun row -> Hashtbl.add cells (row.source, row.symbol) row) rows;
  { inputs = numbers inputs; state_names = numbers states; initial; rows; cover = []; depth = O }

(* Some cell has no row, several outputs or a pattern. *)
let is_open claim =
  Hashtbl.fold (fun json _ found -> found || match json with Json.Text _ -> false | _ -> true) outputs false
  || claim.state_names |> List.exists (fun state -> claim.inputs |> List.exists (fun symbol ->
       List.length (List.sort_uniq compare (Hashtbl.find_all cells (state, symbol))) <> 1))

(* A stored output that is not the model's would make a tester's run differ from the claim. *)
let rec check_output state symbol = function
  | Json.List (_ :: _ as alternatives) -> List.hd (List.map (check_output state symbol) alternatives)
  | output ->
    let has row = Some row.reply = Hashtbl.find_opt outputs output in
    match List.find_opt has (Hashtbl.find_all cells (state, symbol)), output with
    | Some row, _ -> row.target
    | None, Text text -> failwith (Printf.sprintf "the output %S is not the model's" text)
    | None, _ -> failwith "an output is not the model's"

let json_word initial = function
  | Json.List _ as names | Object ["inputs", names] -> Json.each input names
  | json ->
    let field = Json.fields ["inputs"; "outputs"] json in
    let word = Json.each input (field "inputs" None) and stored = Json.each Fun.id (field "outputs" None) in
    if List.compare_lengths word stored <> 0 then failwith "not one output for each input";
    ignore (List.fold_left2 check_output initial word stored);
    word

(* Inputs between tabs, or else JSON. An empty line is the empty word. *)
let word initial line =
  try if line = "" then [] else List.rev (List.rev_map (find plain_inputs) (String.split_on_char '\t' line))
  with Failure _ when line.[0] = '[' || line.[0] = '{' ->
    json_word initial (Json.parse (Scanf.Scanning.from_string line))

(* Opens the file. The result folds over the lines that have not been read yet. *)
let lines initial path =
  let channel, finish = within (fun () -> path) (fun () -> opened path) in
  let count = ref 0 and finished = lazy (finish ()) in
  let rec fold f so_far = match incr count; input_line channel with
    | line -> fold f (f so_far (word initial line))
    | exception End_of_file -> Lazy.force finished; so_far in
  fun f start -> if Lazy.is_val finished then start else
    within (fun () -> Printf.sprintf "%s, line %d" path !count) (fun () -> fold f start)

(* k is counted in unary. A suite for a larger one has tests of over a million inputs. *)
let depth text =
  let rec count n so_far = if n = 0 then so_far else count (n - 1) (S so_far) in
  match int_of_string_opt text with
  | Some k when 0 <= k && k <= 1_000_000 && string_of_int k = text -> count k O
  | _ -> raise (Bad_input (Printf.sprintf "K is %S, not a whole number from 0 to 1000000" text))
