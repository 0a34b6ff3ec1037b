(* Reads cases as numbers, and prints for each a line with one digit a premise.
   A list is its length and then its items. A case is: the number of inputs, the number of states,
   k, the list of transitions (source, input, output, target), the suite and the cover.
   State 0 is initial. *)

let rec to_nat n = if n = 0 then Extracted.O else Extracted.S (to_nat (n - 1))
let read_int () = Scanf.scanf " %d" Fun.id
let read_nat () = to_nat (read_int ())
let read_list read_item = List.init (read_int ()) (fun _ -> read_item ())
let read_words () = read_list (fun () -> read_list read_nat)

let read_transition () =
  Scanf.scanf " %d %d %d %d" (fun q i o r -> ((to_nat q, to_nat i), (to_nat o, to_nat r)))

let answer_case () =
  let last_input = to_nat (read_int () - 1) in
  let last_state = to_nat (read_int () - 1) in
  let k = read_nat () in
  let transitions = read_list read_transition in
  let suite = read_words () in
  let cover = read_words () in
  let table q i = List.assoc_opt (q, i) transitions in
  Extracted.numeric_answers last_input last_state table suite cover k
  |> List.iter (fun holds -> print_char (if holds then '1' else '0'));
  print_newline ()

let () = for _ = 1 to read_int () do answer_case () done
