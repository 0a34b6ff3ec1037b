(** The claim's model as a table, and the checks of the model and the cover. *)

From Verifier Require Export Lists.

Definition table := Map.t (Map.t (positive * positive)).

Definition cell (t : table) s i :=
  match Map.find s t with Some cells => Map.find i cells | None => None end.

Definition add_row (t : table) r :=
  let cells := match Map.find (source r) t with Some cells => cells | None => Map.empty _ end in
  Map.add (source r) (Map.add (symbol r) (reply r, target r) cells) t.

Definition table_of c := fold_left add_row (rows c) (Map.empty _).

Lemma cell_is_row c s i o r : cell (table_of c) s i = Some (o, r) -> In (Build_row s i o r) (rows c).
Proof.
  unfold table_of. induction (rows c) as [|[s' i' o' r'] l IH] using rev_ind.
  - unfold cell. simpl. now rewrite Map.gempty.
  - rewrite fold_left_app, in_app_iff. simpl. revert IH. generalize (fold_left add_row l (Map.empty _)).
    intros t. unfold cell, add_row. simpl. rewrite find_add.
    destruct (Pos.eqb_spec s s') as [<-|]; [|tauto]. rewrite find_add.
    destruct (Pos.eqb_spec i i') as [<-|]; [intros _ [= <- <-]; auto|].
    destruct (Map.find s t); [tauto|now rewrite Map.gempty].
Qed.

(** A model, with the table that is computed once *)
Section Model.
Context (c : claim) (t : table).

Definition output_of s i := option_map fst (cell t s i).
Definition target_of s i := match cell t s i with Some (_, r) => r | None => initial c end.

(** The state of the specification after a word: f in the notes. *)
Definition state_after w := fold_left target_of w (initial c).

Lemma state_after_snoc w i : state_after (w ++ [i]) = target_of (state_after w) i.
Proof. apply fold_left_app. Qed.

Definition all_states := initial c :: state_names c.

(** No two rows contradict each other, each cell has one, and no target is unknown. *)
Definition is_model :=
  let known := set_of all_states in
  forallb (fun r => is (output_of (source r) (symbol r)) (reply r) &&
                    Pos.eqb (target_of (source r) (symbol r)) (target r) &&
                    Names.mem (target r) known) (rows c) &&
  forallb (fun s => forallb (fun i => is_some (cell t s i)) (inputs c)) all_states.

Definition access_words := index state_after (cover c).

Definition in_cover (access : Map.t path) w :=
  match Map.find (state_after w) access with Some u => same_path u w | None => false end.

Lemma in_cover_true w : in_cover access_words w = true -> In w (cover c).
Proof.
  unfold in_cover. destruct Map.find eqn:E; [|easy].
  intros <-%same_path_true. now apply find_index in E.
Qed.

(** The words are words, the set is prefix-closed, and it reaches each state. That it reaches none
    twice follows later, when the tests tell its words apart. *)
Definition is_cover :=
  let access := access_words in
  let alphabet := set_of (inputs c) in
  forallb (fun w => forallb (fun i => Names.mem i alphabet) w && in_cover access (removelast w))
    (cover c) &&
  forallb (fun s => is_some (Map.find s access)) all_states.

Lemma is_cover_true : is_cover = true ->
  (forall w, In w (cover c) -> incl w (inputs c)) /\
  (forall u v, In (u ++ v) (cover c) -> In u (cover c)) /\
  (forall s, In s all_states -> exists w, In w (cover c) /\ state_after w = s).
Proof.
  unfold is_cover. intros [Hwords Hstates]%andb_true_iff. repeat split.
  - intros w Hw%(for_each Hwords) i Hi. booleans. apply in_set_of. exact (for_each H Hi).
  - intros u v. induction v as [|i v IH] using rev_ind; [now rewrite app_nil_r|].
    rewrite app_assoc. intros Hw%(for_each Hwords). booleans.
    rewrite removelast_last in *. auto using in_cover_true.
  - intros s Hs%(for_each Hstates). destruct Map.find eqn:E; [|easy].
    apply find_index in E. eauto.
Qed.

(** P = A · I^{≤k} *)
Definition in_P k w :=
  exists u v, In u (cover c) /\ incl v (inputs c) /\ length v <= k /\ w = u ++ v.

End Model.
