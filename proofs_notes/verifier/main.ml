(* Trusted, in that it exits with 0 only if [verify] or [verify_open] answers [Proved]. *)

open Proved

let usage = "usage: mealy-verify MODEL.json SUITE COVER K CERTIFICATE"

let explain = function
  | Model -> "the model has two targets for one state and input"
  | Cover -> "the cover is not prefix-closed, or does not reach every state of the model once"
  | Form | Nodes -> "the certificate is not about this model"
  | Tests -> "the suite lacks a test that the certificate uses"
  | Levels -> "the certificate lacks a word of A.I^(<=k+1)"
  | Basis -> "the certificate does not tell all words of the cover apart"
  | Derivation -> "a step of the certificate does not follow"
  | Frontier -> "the certificate leaves an output or a target open"

let run model suite cover k certificate =
  let depth = Reader.depth k and claim = Reader.model model in
  let cover = Reader.lines claim.initial cover (fun words word -> word :: words) [] in
  let fold_lines = Reader.lines claim.initial suite in
  let claim = { claim with cover; depth } and hint, compatible = Hint.read claim.initial certificate in
  let verdict, scope =
    if Reader.is_open claim
    then verify_open claim !Reader.spellings hint compatible fold_lines, " for the open specification"
    else verify claim hint fold_lines, "" in
  match verdict with
  | Proved -> Printf.printf "verified: the suite is %s-A-complete%s\n" k scope; 0
  | Failed reason ->
    ignore (fold_lines (fun unused _ -> unused) Nil); (* A bad line is reported all the same. *)
    print_endline ("not verified: " ^ explain reason); 1

let () = exit @@ match Sys.argv with
  | [| _; model; suite; cover; k; certificate |] ->
    (try run model suite cover k certificate with
     | Reader.Bad_input cause -> prerr_endline ("error: " ^ cause); 2
     | Unix.Unix_error _ -> prerr_endline "error: gzip is needed for a .gz file"; 2
     | Stack_overflow -> prerr_endline "error: the input is too deep for the stack; raise ulimit -s"; 2)
  | _ -> prerr_endline usage; 2
