(* Trusted. As much of JSON as the product writes: strings, whole numbers, lists and objects. *)

type t = Text of string | Number of int | List of t list | Object of (string * t) list

let escape buffer source =
  let unit () = Scanf.bscanf source "%4[0-9a-fA-F]" (fun hex ->
    if String.length hex = 4 then int_of_string ("0x" ^ hex) else failwith "a short \\u escape") in
  let code = match Scanf.bscanf source "%c" Fun.id with
    | ('"' | '\\' | '/') as c -> Char.code c
    | 'b' -> 8 | 't' -> 9 | 'n' -> 10 | 'f' -> 12 | 'r' -> 13
    | 'u' -> let high = unit () in
      if high land 0xFC00 <> 0xD800 then high else
      let low = Scanf.bscanf source "\\u" (); unit () in
      if low land 0xFC00 = 0xDC00 then 0x10000 + ((high - 0xD800) lsl 10) + (low - 0xDC00) else -1
    | _ -> -1 in
  if Uchar.is_valid code then Buffer.add_utf_8_uchar buffer (Uchar.of_int code)
  else failwith "a bad escape in a JSON string"

(* Only proper UTF-8, in which a character has one spelling. Else equal outputs could seem to differ. *)
let character buffer source first =
  let more = List.length (List.filter ((>=) first) ['\xC0'; '\xE0'; '\xF0']) in
  let rest = String.init more (fun _ -> Scanf.bscanf source "%c" Fun.id) in
  let code = String.fold_left (fun code c -> 64 * code + Char.code c land 63)
    (Char.code first land (127 lsr more)) rest in
  let start = Buffer.length buffer in
  if code >= 32 && Uchar.is_valid code then Buffer.add_utf_8_uchar buffer (Uchar.of_int code);
  if Buffer.sub buffer start (Buffer.length buffer - start) <> String.make 1 first ^ rest
  then failwith "a JSON string has a control character, or is not UTF-8"

let parse source =
  let next () = Scanf.bscanf source " %c" Fun.id and peek () = Scanf.bscanf source " %0c" Fun.id in
  let expect c = if next () <> c then failwith (Printf.sprintf "expected %C in JSON" c) in
  let rec text buffer = match Scanf.bscanf source "%c" Fun.id with
    | '"' -> Buffer.contents buffer
    | '\\' -> escape buffer source; text buffer
    | ' ' .. '~' as c -> Buffer.add_char buffer c; text buffer
    | c -> character buffer source c; text buffer in
  let items item closing =
    let rec from earlier =
      let all = item () :: earlier in
      if peek () = ',' then (expect ','; from all) else List.rev all in
    let all = if peek () = closing then [] else from [] in
    expect closing; all in
  let string () = expect '"'; text (Buffer.create 16) in
  let rec value () = match peek () with
    | '"' -> Text (string ())
    | '0' .. '9' -> Number (Scanf.bscanf source "%[0-9]" int_of_string)
    | '[' -> expect '['; List (items value ']')
    | '{' -> expect '{'; Object (items (fun () -> let key = string () in expect ':'; (key, value ())) '}')
    | c -> failwith (Printf.sprintf "unexpected %C in JSON" c) in
  try let whole = value () in Scanf.bscanf source " %!" whole
  with Scanf.Scan_failure _ | End_of_file -> failwith "this is not one JSON value"

let text = function Text s -> s | _ -> failwith "expected a string"
let each f = function List l -> List.rev (List.rev_map f l) | _ -> failwith "expected a list"

(* An object's fields. It may have each of the given keys once, and no other. *)
let fields keys = function
  | Object pairs ->
    pairs |> List.iter (fun (key, _) ->
      if not (List.mem key keys) || List.length (List.find_all (fun (k, _) -> k = key) pairs) > 1
      then failwith (Printf.sprintf "the key %S is unknown or repeated" key));
    fun key default -> (match List.assoc_opt key pairs, default with
      | Some value, _ | None, Some value -> value
      | None, None -> failwith (Printf.sprintf "the key %S is missing" key))
  | _ -> failwith "expected an object"
