# Its two files stay apart, so that a benchmark with a main() of its own can link the helpers.
add_library(bidwright_ui_test_support STATIC support/main.cpp support/ui_test.cpp)
set_target_properties(bidwright_ui_test_support PROPERTIES UNITY_BUILD OFF)
target_link_libraries(bidwright_ui_test_support
    PUBLIC bidwright_test_support bidwright_ui Qt6::Test)

# bidwright_ui_test(NAME SOURCES ...): each source holds a Qt Test class and BIDWRIGHT_UI_TEST(Class).
function(bidwright_ui_test name)
    bidwright_test(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE bidwright_ui_test_support)
    set_target_properties(${name} PROPERTIES AUTOMOC ON)
endfunction()

bidwright_ui_test(ui_document_test
    SOURCES
        document/document_test.cpp
        document/job_test.cpp
        document/project_file_test.cpp
        document/round_controller_test.cpp)

bidwright_ui_test(ui_widgets_test
    SOURCES
        tables/table_view_test.cpp
        widgets/editors_test.cpp
        widgets/look_test.cpp)

bidwright_ui_test(ui_inputs_test
    SOURCES
        orders/bid_terms_test.cpp
        orders/orders_page_test.cpp
        rules/rules_page_test.cpp
        suppliers/program_form_test.cpp
        suppliers/suppliers_page_test.cpp)

bidwright_ui_test(ui_window_test
    SOURCES
        window/every_page_test.cpp
        window/main_window_test.cpp)

bidwright_ui_test(ui_optimiser_test
    SOURCES
        charts/chart_view_test.cpp
        lab/lab_page_test.cpp
        optimiser/optimiser_page_test.cpp)

bidwright_ui_test(ui_competition_test
    SOURCES competition/competition_page_test.cpp)

bidwright_ui_test(ui_award_test
    SOURCES
        award/better_prices_test.cpp
        award/deliveries_test.cpp
        award/result_test.cpp
        award/scenarios_test.cpp)

bidwright_ui_test(ui_export_test
    SOURCES
        export/export_test.cpp
        export/locale_test.cpp
        export/without_display_test.cpp
        report/award_report_test.cpp)
add_dependencies(ui_export_test bidwright)

bidwright_ui_test(ui_import_test
    SOURCES import/import_dialog_test.cpp
    LIBRARIES PkgConfig::LIBZIP)

bidwright_ui_test(ui_matching_test
    SOURCES matching/match_dialog_test.cpp)
