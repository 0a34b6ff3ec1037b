(** The two arguments that a certificate can make, each from the rules to its conclusion. *)

From Verifier Require Export Cores Classes.

Inductive reason := Model | Cover | Form | Tests | Nodes | Levels | Basis | Derivation | Frontier.
Inductive verdict := Proved | Failed (why : reason).

Notation "'require' test 'or' why ; rest" := (if test then rest else Failed why)
  (at level 200, test at level 100, why at level 0, only parsing).

Section Arguments.
Context (c : claim) (t : table) (types : Map.t type) (root : positive) (narrowed : list positive).

(** On the shared form. If nothing is narrowed, these are the premises of Corollary 4.10. *)
Definition argue_on_types :=
  match levels_of c t (type_link types) root with
  | None => Failed Levels
  | Some L =>
    require cover_is_apart c (type_link types) root
      (fun n m => excludes no_facts (type_of types n) (type_of types m)) or Basis;
    let places := image (type_of types) (lower L) in
    let known := narrow_all types places narrowed in
    let sifted := sift places (image (type_of types) (frontier L)) in
    require forallb (fun n => is_identified_by_core sifted known (type_of types n)) (frontier L)
      or Frontier;
    Proved
  end.

(** On nodes. For U^A nothing may be used that rests on P, so the basis comes first. *)
Definition argue_on_nodes (listed : list node) d :=
  let nodes := index number listed in
  let fuel := fold_left (fun n _ => S (S n)) listed 2 in
  require forallb (is_node c t types root nodes) listed && same_path (word_of root nodes empty_word) [] or Nodes;
  match levels_of c t (node_link root nodes) empty_word with
  | None => Failed Levels
  | Some L =>
    require cover_is_apart c (node_link root nodes) empty_word
      (cannot_be types root nodes fuel no_facts nothing_known) or Basis;
    let kind_of v := kind (node_of root nodes v) in
    let places := image (type_of types) (distinct (image kind_of (lower L))) in
    let known := narrow_all types places narrowed in
    match derive t types root nodes fuel known (lower L) d nothing_known with
    | Knowing G =>
      let kinds := distinct (image kind_of (frontier L)) in
      let sifted := sift places (image (type_of types) kinds) in
      let identified :=
        set_of (those (fun n => is_identified_by_core sifted known (type_of types n)) kinds) in
      require forallb (outputs_are_right c t types root nodes fuel G) (lower L) &&
        forallb (fun u => Names.mem (kind_of u) identified ||
                          has_no_wrong_place types root nodes fuel known (lower L) G u) (frontier L)
        or Frontier;
      Proved
    | _ => Failed Derivation
    end
  end.

Context (M : system) (Htypes : well_built (cell t) types) (Hroot : describes c t types M root []).

Definition concluded := keeps_cover_apart c M /\ (reached_by_P c M -> closed c t M).

Theorem argument_on_types : argue_on_types = Proved -> concluded.
Proof.
  unfold argue_on_types. destruct levels_of as [L|] eqn:HL; [|easy]. apply levels_true in HL.
  destruct cover_is_apart eqn:Hbasis; [|easy]. destruct forallb eqn:Hfrontier; [|easy]. intros _.
  pose proof (walk_describes c t types M Htypes root Hroot) as Hwalk. split.
  - apply (cover_is_apart_true _ _ _ _ _ Hbasis). intros w p n m Hn%Hwalk Hm%Hwalk E Halike.
    apply (excludes_sound t types M Htypes _ _ _ (after p) (no_facts_sound _ _) E); [|apply Hm].
    eapply obeys_alike; [apply Halike|apply Hn].
  - intros Hreach. apply (closed_by_frontier _ _ _ _ _ _ HL Hreach).
    + intros w i Hw Hi. destruct (HL w Hw) as [(n & En & _) Hnext].
      assert (exists m, walk (type_link types) root (w ++ [i]) = Some m) as [m Em].
      { destruct (Hnext i Hi) as [[(m & ? & _) _]%HL|(m & ? & _)]; eauto. }
      rewrite walk_snoc, En in Em. eapply type_link_true; eauto.
    + assert (Hplaces : forall q : M, exists z, In z (lower L) /\ obeys_type types M q z).
      { intros q. destruct (Hreach q) as (p & [(z & [_ ?]%Hwalk & ?) _]%HL & <-). eauto. }
      intros w p (n & [<- Hn]%Hwalk & Hin%(for_each Hfrontier)) (z & [<- Hz]%Hwalk & Hlower) E.
      rewrite E in Hz. eapply is_identified_by_core_true; eauto using narrow_all_true.
Qed.

Theorem argument_on_nodes listed d : argue_on_nodes listed d = Proved -> concluded.
Proof.
  unfold argue_on_nodes. set (nodes := index number listed). set (fuel := fold_left _ listed 2).
  destruct (_ && same_path _ _) eqn:E; [|easy]. apply andb_true_iff in E as [Hlisted H1%same_path_true].
  assert (Hnodes : forall v n, Map.find v nodes = Some n -> is_node c t types root nodes n = true).
  { intros v n [Hn _]%find_index. exact (for_each Hlisted Hn). }
  pose proof (walk_word c t types root nodes Hnodes H1) as Hword.
  pose proof (node_described c t types root nodes M Htypes Hroot Hnodes) as Hnode.
  pose proof (cannot_be_true c t types root nodes fuel) as Hcannot.
  destruct levels_of as [L|] eqn:HL; [|easy]. apply levels_true in HL.
  destruct cover_is_apart eqn:Hbasis; [|easy].
  set (names := distinct (image (fun v => kind (node_of root nodes v)) (lower L))). set (known := narrow_all _ _ _).
  destruct derive as [| |G] eqn:HG; try easy.
  destruct (_ && _) eqn:E; [|easy]. apply andb_true_iff in E as [Houtputs Hfrontier]. intros _. split.
  - apply (cover_is_apart_true _ _ _ _ _ Hbasis). intros w p u v <-%Hword <-%Hword.
    eapply Hcannot; eauto using no_facts_sound, nothing_known_holds.
  - intros Hreach.
    assert (Hplaces : forall q : M, exists p, In p (lower L) /\ reached root nodes M p = q).
    { intros q. destruct (Hreach q) as (w & [(p & <-%Hword & ?) _]%HL & <-). eauto. }
    assert (Hname : forall p, In p (lower L) -> In (kind (node_of root nodes p)) names).
    { intros p Hp. apply in_distinct, in_image. eauto. }
    assert (Hnames : forall q : M, exists z, In z names /\ obeys_type types M q z).
    { intros q. destruct (Hplaces q) as (p & Hp%Hname & <-). eexists. split; [apply Hp|apply Hnode]. }
    assert (Hfacts : true_facts types M names known) by (eapply narrow_all_true; eauto).
    assert (Hknown : covers_soundly types M known) by (eapply true_facts_cover; eauto).
    pose proof (derive_true c t types root nodes fuel known (lower L) M Htypes Hroot Hnodes Hknown
                  Hplaces d _ (nothing_known_holds _ _ _)) as Hholds. rewrite HG in Hholds.
    apply (closed_by_frontier _ _ _ _ _ _ HL Hreach).
    + intros w i [(p & <-%Hword & Hp%(for_each Houtputs)) _]%HL Hi. apply (for_each Hp) in Hi.
      rewrite <- (proj1 (Hnode p)). unfold type_at in Hi. destruct output_of; [|easy].
      eapply output_known_true; eauto.
    + intros w w' (u & <-%Hword & Hu%(for_each Hfrontier)) (p & <-%Hword & Hp) E.
      destruct (Hnode u) as [<- Hobeys_u], (Hnode p) as [<- Hobeys_p].
      apply orb_true_iff in Hu as [[_ Hu]%in_set_of%in_those|Hu].
      * rewrite E in Hobeys_p. eapply is_identified_by_core_true; eauto.
      * apply (for_each Hu), orb_true_iff in Hp as [Hp%Pos.eqb_eq|Hp]; [easy|]. exfalso.
        eapply Hcannot in Hp; eauto. apply Hp. unfold reached. now rewrite E.
Qed.

End Arguments.
