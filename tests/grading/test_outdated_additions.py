def test_an_addition_to_a_question_is_queried_though_its_first_part_is_void(sat):
    sat.adjust("all,1a,void,,", "001,1,add,0.5,Method")
    assert sat.grade([sat.key("001", q1b="70")]).grades["total"][0] == 5.5
    results = sat.grade([sat.key("001", q1b="71")])
    assert list(results.review["kind"]) == ["outdated_decision"]
