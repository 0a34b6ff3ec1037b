(* Reads cases as numbers, and prints for each a line with one digit a premise.
   A list is its length and then its items. A case is: the number of inputs, the number of states,
   k, the list of transitions (source, input, output, target), the suite and the cover.
   State 0 is initial. *)

let rec to_nat n = if n = 0 then Extracted.O else Extracted.S (to_nat (n - 1))

(* The checker would drop an input or a state that is out of range, and answer for another case. *)
let read_within least bound =
  let n = Scanf.scanf " %d" Fun.id in
  if n < least || n >= bound then (Printf.eprintf "%d is out of range\n" n; exit 2) else n

let read_int () = read_within 0 max_int
let read_below bound () = to_nat (read_within 0 bound)
let read_list read_item = List.init (read_int ()) (fun _ -> read_item ())
let read_words inputs = read_list (fun () -> read_list (read_below inputs))

let read_transition inputs states () =
  let q = read_below states () in
  let i = read_below inputs () in
  let o = to_nat (read_int ()) in
  ((q, i), (o, read_below states ()))

let answer_case () =
  let inputs = read_within 1 max_int in
  let states = read_within 1 max_int in
  let k = to_nat (read_int ()) in
  let transitions = read_list (read_transition inputs states) in
  let suite = read_words inputs in
  let cover = read_words inputs in
  let table q i = List.assoc_opt (q, i) transitions in
  Extracted.numeric_answers (to_nat (inputs - 1)) (to_nat (states - 1)) table suite cover k
  |> List.iter (fun holds -> print_char (if holds then '1' else '0'));
  print_newline ()

let () = for _ = 1 to read_int () do answer_case () done
