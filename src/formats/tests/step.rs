use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::{assert_area, assert_point, assert_refused, faces, fuzz, only_face, try_read};
use crate::arith::Rational;
use crate::context::Context;
use crate::model::numbers::{Exact, whole};

/// A file whose one shape has the item #100. #1 is the origin, #2 to #4 are the directions x, y and
/// z, #5 is the standard frame, and #9 a context of millimetres and radians.
fn file(instances: &str) -> String {
    format!(
        "ISO-10303-21; HEADER; FILE_NAME('a;b', /* it's */ ''); ENDSEC; DATA;
        #1=CARTESIAN_POINT('',(0.,0.,0.)); #2=DIRECTION('',(1.,0.,0.));
        #3=DIRECTION('',(0.,1.,0.)); #4=DIRECTION('',(0.,0.,1.));
        #5=AXIS2_PLACEMENT_3D('',#1,$,$); #6=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
        #7=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
        #9=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#6,#7))REPRESENTATION_CONTEXT('',''));
        #10=SHAPE_REPRESENTATION('',(#100),#9);
        {instances}
        ENDSEC; END-ISO-10303-21;"
    )
}

/// #n is a loop of one circle about the z axis. It uses the next nine numbers.
fn ring(n: usize, radius: f64, height: f64, orientation: char) -> String {
    let [a, b, c, d, e, f, g, h] = std::array::from_fn(|k| n + k + 1);
    format!(
        "#{n}=FACE_BOUND('',#{a},.{orientation}.); #{a}=EDGE_LOOP('',(#{b}));
        #{b}=ORIENTED_EDGE('',*,*,#{c},.T.); #{c}=EDGE_CURVE('',#{d},#{d},#{f},.T.);
        #{d}=VERTEX_POINT('',#{e}); #{e}=CARTESIAN_POINT('',(0.,{radius:?},{height:?}));
        #{f}=CIRCLE('',#{g},{radius:?}); #{g}=AXIS2_PLACEMENT_3D('',#{h},#4,#2);
        #{h}=CARTESIAN_POINT('',(0.,0.,{height:?}));"
    )
}

/// A face on a surface, within one circle and perhaps a second that runs the other way.
fn zone(surface: &str, sense: char, rings: &[[f64; 2]]) -> String {
    let mut instances = format!("#101={surface};");
    for (k, [radius, height]) in rings.iter().enumerate() {
        instances += &ring(200 + 100 * k, *radius, *height, ['T', 'F'][k]);
    }
    let bounds = ["#200", "#300"][..rings.len()].join(",");
    file(&format!(
        "#100=ADVANCED_FACE('',({bounds}),#101,.{sense}.); {instances}"
    ))
}

#[test]
fn loops_without_seams_bound_the_side_on_their_left() {
    let cone = "CONICAL_SURFACE('',#5,3.,0.785398163397448)";
    let torus = "TOROIDAL_SURFACE('',#5,10.,2.)";
    let equators = [[12.0, 0.0], [10.0, 2.0]];
    for (surface, sense, rings, expected) in [
        (
            "SPHERICAL_SURFACE('',#5,5.)",
            'T',
            &[[4.0, 3.0]][..],
            TAU * 5.0 * 2.0,
        ),
        (
            "SPHERICAL_SURFACE('',#5,5.)",
            'F',
            &[[4.0, 3.0]],
            TAU * 5.0 * 8.0,
        ),
        ("SPHERICAL_SURFACE('',#5,5.)", 'T', &[], TAU * 5.0 * 10.0),
        (
            "CYLINDRICAL_SURFACE('',#5,2.)",
            'T',
            &[[2.0, 1.0], [2.0, 4.0]],
            TAU * 2.0 * 3.0,
        ),
        // The ends of a cylinder decide, even against the orientation.
        (
            "CYLINDRICAL_SURFACE('',#5,2.)",
            'F',
            &[[2.0, 1.0], [2.0, 4.0]],
            TAU * 2.0 * 3.0,
        ),
        (cone, 'F', &[[3.0, 0.0]], PI * 9.0 * 2_f64.sqrt()),
        (torus, 'T', &equators, TAU * 2.0 * (10.0 * FRAC_PI_2 + 2.0)),
        (torus, 'F', &equators, TAU * 2.0 * (30.0 * FRAC_PI_2 - 2.0)),
        ("PLANE('',#5)", 'T', &[[3.0, 0.0], [1.0, 0.0]], PI * 8.0),
    ] {
        assert_area(&only_face(&zone(surface, sense, rings)), expected);
    }
}

#[test]
fn a_great_circle_through_the_poles_bounds_a_hemisphere() {
    for (sense, side) in [('T', 1.0), ('F', -1.0)] {
        let lying = "SPHERICAL_SURFACE('',#102,5.); #102=AXIS2_PLACEMENT_3D('',#1,#2,#3)";
        let face = only_face(&zone(lying, sense, &[[5.0, 0.0]]));
        assert_area(&face, TAU * 25.0);
        for k in face.pieces_in_use() {
            let centre = face.pieces()[k].cell.at([0.5; 2]);
            let is_kept = face.trim().locate(centre) == crate::model::Side::Inside;
            assert_eq!(is_kept, face.jet(centre).point.z * side > 0.0);
        }
    }
}

#[test]
fn a_torus_that_crosses_its_axis_is_an_apple_or_a_lemon() {
    // The tube meets the axis where the cosine of its angle is -3/5.
    let half_angle = (-0.6_f64).acos();
    let apple = TAU * 5.0 * 2.0 * (3.0 * half_angle + 4.0);
    let lemon = TAU * 5.0 * 2.0 * (4.0 - 3.0 * (PI - half_angle));
    for (surface, rings, expected) in [
        (
            "DEGENERATE_TOROIDAL_SURFACE('',#5,3.,5.,.T.)",
            &[][..],
            apple,
        ),
        ("DEGENERATE_TOROIDAL_SURFACE('',#5,3.,5.,.F.)", &[], lemon),
        ("TOROIDAL_SURFACE('',#5,3.,5.)", &[[8.0, 0.0]], apple / 2.0),
        ("TOROIDAL_SURFACE('',#5,3.,5.)", &[[2.0, 0.0]], lemon / 2.0),
    ] {
        assert_area(&only_face(&zone(surface, 'T', rings)), expected);
    }
}

#[test]
fn parameters_are_those_of_the_standard_in_the_units_of_the_file() {
    let cone = zone(
        "CONICAL_SURFACE('',#5,2.,45.)",
        'T',
        &[[2.0, 0.0], [5.0, 3.0]],
    );
    let text = cone.replace(
        "GLOBAL_UNIT_ASSIGNED_CONTEXT((#6,#7))REPRESENTATION_CONTEXT('',''));",
        "GLOBAL_UNIT_ASSIGNED_CONTEXT((#20,#22))REPRESENTATION_CONTEXT('',''));
        #20=(CONVERSION_BASED_UNIT('INCH',#21)LENGTH_UNIT()NAMED_UNIT(*));
        #21=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#6);
        #22=(CONVERSION_BASED_UNIT('DEGREE',#23)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
        #23=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329252),#7);",
    );
    let expected = [-3.0 * 0.75_f64.sqrt(), 1.5, 1.0].map(|inches| 25.4 * inches);
    assert_point(&only_face(&text), [150.0, 1.0], expected);
    assert_point(&only_face(&text), [-210.0, 1.0], expected);
}

#[test]
fn a_sphere_in_a_rounded_frame_is_exactly_a_sphere() {
    let tilted = "SPHERICAL_SURFACE('',#102,2.5); #102=AXIS2_PLACEMENT_3D('',#1,#103,#2);
        #103=DIRECTION('',(0.577350269189626,0.577350269189626,0.577350269189626))";
    let face = only_face(&zone(tilted, 'T', &[]));
    let point = Exact::from(
        face.point_at(&[whole(4), whole(1)], &Context::default())
            .unwrap(),
    );
    assert_eq!(point.dot(&point), Rational::new(25.into(), 4.into()));
}

/// A spline surface over 5 x 2 points, of degrees 2 and 1.
fn strip(kind: &str) -> String {
    let point = |k: usize| {
        format!(
            "#{}=CARTESIAN_POINT('',({}.,{}.,0.));",
            200 + k,
            k / 2,
            k % 2
        )
    };
    let points: String = (0..10).map(point).collect();
    let rows = "((#200,#201),(#202,#203),(#204,#205),(#206,#207),(#208,#209))";
    let surface = format!("#101={kind}('',2,1,{rows},.UNSPECIFIED.,.F.,.F.,.F.);");
    file(&format!(
        "#100=GEOMETRIC_SET('',(#101,#1)); {surface} {points}"
    ))
}

#[test]
fn knots_that_are_not_listed_follow_the_standard() {
    assert_point(
        &only_face(&strip("UNIFORM_SURFACE")),
        [0.0, 0.0],
        [0.5, 0.0, 0.0],
    );
    assert_point(
        &only_face(&strip("UNIFORM_SURFACE")),
        [3.0, 1.0],
        [3.5, 1.0, 0.0],
    );
    assert_point(
        &only_face(&strip("QUASI_UNIFORM_SURFACE")),
        [1.0, 0.5],
        [1.5, 0.5, 0.0],
    );
    assert_point(
        &only_face(&strip("QUASI_UNIFORM_SURFACE")),
        [3.0, 0.0],
        [4.0, 0.0, 0.0],
    );
    assert_point(
        &only_face(&strip("BEZIER_SURFACE")),
        [1.5, 1.0],
        [3.0, 1.0, 0.0],
    );
}

/// A quarter of a circle of radius 2 and then a line of length 2, moved by 3 along z.
fn wall() -> String {
    file(
        "#100=RECTANGULAR_TRIMMED_SURFACE('Wand \\X2\\00FC\\X0\\''s',#101,0.,9.,0.,1.,.T.,.T.);
        #101=SURFACE_OF_LINEAR_EXTRUSION('',#103,#102); #102=VECTOR('',#4,3.);
        #103=COMPOSITE_CURVE('',(#104,#105),.F.);
        #104=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#106);
        #105=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#108);
        #106=TRIMMED_CURVE('',#107,(PARAMETER_VALUE(0.)),(#109),.T.,.UNSPECIFIED.);
        #107=CIRCLE('',#5,2.); #108=POLYLINE('',(#1,#109)); #109=CARTESIAN_POINT('',(0.,2.,0.));",
    )
}

#[test]
fn composite_and_trimmed_curves_are_swept() {
    let face = only_face(&wall());
    assert_eq!(face.name(), "Wand ü's");
    assert_area(&face, 3.0 * (PI + 2.0));
    assert_point(&face, [FRAC_PI_2 + 0.25, 0.5], [0.0, 1.5, 1.5]);
}

/// A triangle, mapped twice: turned and moved, and then mirrored and doubled.
fn mapped() -> String {
    file(
        "#100=MAPPED_ITEM('',#101,#110); #101=REPRESENTATION_MAP(#5,#102);
        #102=FACETED_BREP_SHAPE_REPRESENTATION('',(#103),#9); #103=FACETED_BREP('',#104);
        #104=CLOSED_SHELL('',(#105)); #105=FACE_SURFACE('',(#106),#108,.T.);
        #106=FACE_OUTER_BOUND('',#107,.T.); #107=POLY_LOOP('',(#1,#120,#121)); #108=PLANE('',#5);
        #110=AXIS2_PLACEMENT_3D('',#120,#4,#3);
        #120=CARTESIAN_POINT('',(4.,0.,0.)); #121=CARTESIAN_POINT('',(1.,3.,0.));
        #130=SHAPE_REPRESENTATION('',(#131),#9); #131=MAPPED_ITEM('',#101,#132);
        #132=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#3,#2,#121,2.,#4);",
    )
}

#[test]
fn mapped_items_are_placed() {
    let faces = faces(&mapped());
    assert_eq!(faces.len(), 2);
    assert_area(&faces[0], 6.0);
    assert_point(&faces[0], [1.0, 2.0], [2.0, 1.0, 0.0]);
    assert_point(&faces[1], [1.0, 2.0], [5.0, 5.0, 0.0]);
}

#[test]
fn an_unsupported_surface_is_named_with_its_line() {
    let offset = "(#101,#102)); #102=OFFSET_SURFACE('',#101,1.,.F.);";
    let model = try_read(&strip("BEZIER_SURFACE").replace("(#101,#1));", offset)).unwrap();
    assert_eq!(model.faces.len(), 1);
    assert_eq!(
        model.warnings,
        ["line 8: #102 OFFSET_SURFACE is not supported, so the model lacks it"]
    );
}

#[test]
fn a_solid_that_is_named_after_a_curve_or_an_edge_gets_a_warning() {
    for kind in [
        "SURFACE_CURVE_SWEPT_AREA_SOLID",
        "SOLID_WITH_CHAMFERED_EDGES",
        "RIGHT_ANGULAR_WEDGE",
    ] {
        let solid = format!("(#101,#102)); #102={kind}('',#5);");
        let model = try_read(&strip("BEZIER_SURFACE").replace("(#101,#1));", &solid)).unwrap();
        let warning = format!("line 8: #102 {kind} is not supported, so the model lacks it");
        assert_eq!(model.warnings, [warning]);
    }
}

#[test]
fn a_part_in_another_file_gets_a_warning() {
    let external = "#140=SHAPE_REPRESENTATION('',(#5),#9); #141=REPRESENTATION_MAP(#5,#140);
        #142=MAPPED_ITEM('',#141,#5); #143=SHAPE_REPRESENTATION('',(#142),#9);
        #144=DOCUMENT_FILE('nut.stp','',$,$,'',$); #130=";
    let model = try_read(&mapped().replace("#130=", external)).unwrap();
    assert!(model.warnings[0].contains("parts in other files"));
}

#[test]
fn damage_and_cycles_are_errors() {
    let nested = format!("{}1.{}", "(".repeat(200), ")".repeat(200));
    for (text, expected) in [
        (
            wall().replace("#107=", "#117="),
            "#106 TRIMMED_CURVE: the file is damaged",
        ),
        (
            wall().replace("#107=", "#106="),
            "line 14: #106 is defined twice",
        ),
        (
            wall().replace("#5,2.)", "#5,2.,)"),
            "line 14: the file is damaged: expected a value",
        ),
        (
            wall().replace("#5,2.)", "#5,2x)"),
            "line 14: #107 CIRCLE: `2x` is not a number",
        ),
        (
            wall().replace("#5,2.)", "#4,2.)"),
            "#4 DIRECTION: the file is damaged",
        ),
        (
            wall().replace("#5,2.)", &format!("#5,{nested})")),
            "the limit on the nesting",
        ),
        (
            wall().replace("'',#107", "'',#103"),
            "cycle of references: #103 -> #104 -> #106 -> #103",
        ),
        (
            mapped().replace("(#103),", "(#103,#131),"),
            "a cycle of references",
        ),
        (
            mapped().replace("(#105))", "(#105,#103))"),
            "a cycle of references",
        ),
        (
            file("#100=GEOMETRIC_CURVE_SET('',(#1));"),
            "holds no surfaces",
        ),
    ] {
        assert_refused(&text, expected);
    }
}

#[test]
fn fuzz_the_step_reader() {
    let torus = zone(
        "TOROIDAL_SURFACE('',#5,10.,2.)",
        'T',
        &[[12.0, 0.0], [10.0, 2.0]],
    );
    let cone = zone(
        "CONICAL_SURFACE('',#5,3.,0.785398163397448)",
        'T',
        &[[3.0, 0.0]],
    );
    let originals = [wall(), mapped(), strip("BEZIER_SURFACE"), torus, cone];
    fuzz(
        &originals,
        &["(", ")", "'", "$", "#100", "#5", "/*", "\\X2\\", "é"],
        1000,
    );
}
