(** The rules on types. Two types exclude each other if no state of M obeys both. *)

From Verifier Require Export Levels.

(** For some types, those types of P that they have not been shown to exclude *)
Record fits := { fitting : list type; fitting_names : Names.t }.
Definition facts := Map.t fits.
Definition no_facts : facts := Map.empty _.

(** The rule Cover. Each state of M obeys a type of P, and no type of P fits both. *)
Definition share_no_place (known : facts) n m :=
  match Map.find n known with
  | None => false
  | Some these =>
    match Map.find m known with
    | None => false
    | Some others => forallb (fun Z => negb (Names.mem (name Z) (fitting_names others))) (fitting these)
    end
  end.

(** Edges come in the order of their inputs. If they do not, less is derived. *)
Fixpoint seek i e :=
  match e with
  | Edge l _ siblings => if Pos.ltb (on l) i then seek i siblings else e
  | Nil => Nil
  end.

(** The rule Step. Types with one state never exclude each other, so the search stops there. *)
Fixpoint clash known e e' :=
  match e with
  | Nil => false
  | Edge l below siblings =>
    match seek (on l) e' with
    | Nil => false
    | Edge l' below' _ as rest =>
      Pos.eqb (on l) (on l') &&
        (negb (Pos.eqb (gives l) (gives l')) ||
         negb (Pos.eqb (to_state l) (to_state l')) &&
           (clash known below below' || share_no_place known (to_name l) (to_name l')))
      || clash known siblings rest
    end
  end.

(** With [no_facts], this is the paper's apartness. *)
Definition excludes known X Y :=
  negb (Pos.eqb (state X) (state Y)) &&
  (clash known (tests X) (tests Y) || share_no_place known (name X) (name Y)).

Section Narrowing.
Context (types : Map.t type) (places : list type).

Definition candidates (known : facts) X :=
  match Map.find (name X) known with Some these => fitting these | None => places end.

Definition narrow known n : facts :=
  let X := type_of types n in
  let remaining := those (fun Z => negb (excludes known X Z)) (candidates known X) in
  Map.add n (Build_fits remaining (set_of (image name remaining))) known.

Definition narrow_all names := fold_left narrow names no_facts.

(** The type excludes every type of P that has another state. *)
Definition is_identified known X :=
  forallb (fun Z => Pos.eqb (state Z) (state X) || excludes known X Z) (candidates known X).

End Narrowing.

Definition type_link types n i :=
  option_map (fun edge => to_name (fst edge)) (follow i (tests (type_of types n))).

Section Soundness.
Context (c : claim) (t : table) (types : Map.t type) (M : system).
Context (Htypes : well_built (cell t) types).

Definition obeys_type (q : M) n := obeys q (tests (type_of types n)).

Definition covers_soundly known :=
  forall n m q, share_no_place known n m = true -> obeys_type q n -> obeys_type q m -> False.

Lemma no_facts_sound : covers_soundly no_facts.
Proof. intros n m q. unfold share_no_place, no_facts. now rewrite Map.gempty. Qed.

Lemma seek_keeps (q : M) s i e : faithful (cell t) types s e -> obeys q e ->
  faithful (cell t) types s (seek i e) /\ obeys q (seek i e).
Proof. induction e; simpl; [easy|]. destruct Pos.ltb; simpl; tauto. Qed.

Lemma clash_sound known : covers_soundly known -> forall e e' s s' (q : M),
  faithful (cell t) types s e -> faithful (cell t) types s' e' -> obeys q e -> obeys q e' ->
  clash known e e' = true -> False.
Proof.
  intros Hknown. induction e as [|l below IH1 siblings IH2]; simpl; [easy|].
  intros e' s s' q (_ & Hname & ? & ?) He' (Hout & ? & ?) Hq'.
  destruct (seek_keeps q s' (on l) e' He' Hq') as [Hrest Hq].
  destruct (seek (on l) e') as [|l' below' siblings']; [easy|].
  intros [Hhere|]%orb_true_iff; [|eauto].
  destruct Hrest as (_ & Hname' & ? & _), Hq as (Hout' & ? & _).
  apply andb_true_iff in Hhere as [E%Pos.eqb_eq Hhere]. rewrite <- E in *.
  booleans; [congruence|eauto|].
  apply (Hknown (to_name l) (to_name l') (next q (on l))); [easy|..]; unfold obeys_type, type_of.
  - now rewrite Hname.
  - now rewrite Hname'.
Qed.

Lemma excludes_sound known n m q : covers_soundly known ->
  excludes known (type_of types n) (type_of types m) = true ->
  obeys_type q n -> obeys_type q m -> False.
Proof.
  intros Hknown H Hn Hm. unfold excludes in H.
  destruct (type_of_well _ _ n Htypes) as [En ?], (type_of_well _ _ m Htypes) as [Em ?].
  rewrite En, Em in H. booleans; eauto using clash_sound.
Qed.

Section Places.
Context (place_names : list positive).
Context (Hplaces : forall q : M, exists z, In z place_names /\ obeys_type q z).
Let places := image (type_of types) place_names.

Definition true_facts (known : facts) := forall n these z q,
  Map.find n known = Some these -> In z place_names -> obeys_type q n -> obeys_type q z ->
  In (type_of types z) (fitting these) /\ Names.mem z (fitting_names these) = true.

Lemma name_type_of n : name (type_of types n) = n.
Proof. apply (type_of_well _ _ n Htypes). Qed.

Lemma true_facts_cover known : true_facts known -> covers_soundly known.
Proof.
  intros Hknown n m q. unfold share_no_place.
  destruct (Map.find n known) eqn:En, (Map.find m known) eqn:Em; try easy. intros Hall Hn Hm.
  destruct (Hplaces q) as (z & Hz & Hq).
  destruct (Hknown _ _ _ _ En Hz Hn Hq) as [H%(for_each Hall) _], (Hknown _ _ _ _ Em Hz Hm Hq).
  rewrite name_type_of in H. booleans. congruence.
Qed.

Lemma is_candidate known n z q : true_facts known -> In z place_names ->
  obeys_type q n -> obeys_type q z -> In (type_of types z) (candidates places known (type_of types n)).
Proof.
  intros Hknown Hz Hn Hq. unfold candidates. rewrite name_type_of.
  destruct (Map.find n known) eqn:E; [now apply (Hknown _ _ _ _ E Hz Hn)|apply in_image; eauto].
Qed.

Lemma narrow_all_true names : true_facts (narrow_all types places names).
Proof.
  unfold narrow_all. induction names as [|m names IH] using rev_ind.
  - intros n these z q. simpl. unfold no_facts. now rewrite Map.gempty.
  - rewrite fold_left_app. simpl. set (known := fold_left _ names _) in *.
    intros n these z q. unfold narrow. rewrite find_add.
    destruct (Pos.eqb_spec n m) as [<-|]; [|apply IH]. intros [= <-] Hz Hn Hq. simpl.
    set (remaining := those _ _). assert (Hin : In (type_of types z) remaining).
    { apply in_those. split; [eauto using is_candidate|]. destruct excludes eqn:E; [|easy].
      exfalso. eauto using excludes_sound, true_facts_cover. }
    split; [easy|]. apply in_set_of, in_image. eauto using name_type_of.
Qed.

End Places.

(** The type is true of the word: it has the word's state, and M obeys it there. *)
Definition describes n w := state (type_of types n) = state_after c t w /\ obeys_type (after w) n.

Lemma type_link_true n m w i : describes n w -> type_link types n i = Some m ->
  describes m (w ++ [i]) /\ @out M (after w) i = output_of t (state_after c t w) i.
Proof.
  intros [Hstate Hobeys]. unfold type_link. destruct follow as [[l below]|] eqn:E; [|easy].
  intros [= <-]. destruct (obeys_follow _ _ _ _ _ Hobeys E).
  destruct (follow_faithful _ _ _ _ _ _ _ (proj2 (type_of_well _ _ n Htypes)) E) as [Hcell Hchild].
  unfold describes, obeys_type. rewrite state_after_snoc, after_snoc, Hchild, <- Hstate.
  unfold target_of, output_of. now rewrite Hcell.
Qed.

Lemma walk_describes root : describes root [] ->
  forall w n, walk (type_link types) root w = Some n -> describes n w.
Proof.
  intros Hroot. induction w as [|i w IH] using rev_ind; intros n; [now intros [= <-]|].
  rewrite walk_snoc. destruct walk as [m|]; [|easy]. intros H.
  now apply (type_link_true m n w i (IH m eq_refl)).
Qed.

End Soundness.
