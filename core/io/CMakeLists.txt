find_package(EXPAT REQUIRED)
find_package(LibXml2 REQUIRED GLOBAL)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)
find_package(nlohmann_json 3.11 REQUIRED)
pkg_check_modules(XlsxWriter REQUIRED IMPORTED_TARGET GLOBAL xlsxwriter)
# On Debian 13 it adds minizip's folder, whose zip.h would hide libzip's.
list(FILTER XlsxWriter_INCLUDE_DIRS EXCLUDE REGEX "/minizip$")
set_property(TARGET PkgConfig::XlsxWriter
    PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${XlsxWriter_INCLUDE_DIRS})

bidwright_library(bidwright_io
    benchmarks/benchmark_file.cpp
    benchmarks/number_text.cpp
    examples/examples.cpp
    experiments/definition_file.cpp
    experiments/experiment.cpp
    experiments/journal.cpp
    experiments/journal_format.cpp
    experiments/study_report.cpp
    experiments/study_tables.cpp
    experiments/svg_chart.cpp
    export/award_tables.cpp
    export/bid_forms.cpp
    export/cell_styles.cpp
    export/export_files.cpp
    export/order_workbook.cpp
    export/project_tables.cpp
    export/purchase_orders.cpp
    export/report_tables.cpp
    export/round_exports.cpp
    export/round_tables.cpp
    export/rule_facts.cpp
    export/summary.cpp
    export/table.cpp
    export/table_text.cpp
    export/workbook_writer.cpp
    files/csv_writer.cpp
    files/file_names.cpp
    files/files.cpp
    files/json_document.cpp
    files/json_writer.cpp
    files/pending_file.cpp
    import/checks/accounting.cpp
    import/checks/caveats.cpp
    import/checks/marked_bids.cpp
    import/checks/oddities.cpp
    import/checks/options.cpp
    import/checks/periods.cpp
    import/checks/possibilities.cpp
    import/checks/remarks.cpp
    import/checks/standings.cpp
    import/checks/statements.cpp
    import/checks/supplier_marks.cpp
    import/checks/supplier_mentions.cpp
    import/checks/tables.cpp
    import/checks/totals.cpp
    import/checks/validity.cpp
    import/import.cpp
    import/layout/arithmetic.cpp
    import/layout/bidder_roles.cpp
    import/layout/choice.cpp
    import/layout/derived_roles.cpp
    import/layout/draft.cpp
    import/layout/grid_doubts.cpp
    import/layout/grid_roles.cpp
    import/layout/name_roles.cpp
    import/layout/price_roles.cpp
    import/layout/roles.cpp
    import/layout/runs.cpp
    import/layout/samples.cpp
    import/layout/supplier_sections.cpp
    import/layout/tables.cpp
    import/layout/term_roles.cpp
    import/lexicon/headings.cpp
    import/lexicon/labels.cpp
    import/lexicon/lexicon.cpp
    import/lexicon/rulings.cpp
    import/lexicon/words.cpp
    import/merging/assembly.cpp
    import/merging/bid_placing.cpp
    import/merging/currency_choice.cpp
    import/merging/details.cpp
    import/merging/item_links.cpp
    import/merging/item_names.cpp
    import/merging/line_splitting.cpp
    import/merging/matching_task.cpp
    import/merging/offers.cpp
    import/merging/order_describer.cpp
    import/merging/order_finder.cpp
    import/merging/order_matching.cpp
    import/merging/units.cpp
    import/merging/variants.cpp
    import/merging/voices.cpp
    import/notes.cpp
    import/options.cpp
    import/question.cpp
    import/reading.cpp
    import/records/bid_cells.cpp
    import/records/bid_collector.cpp
    import/records/bid_rows.cpp
    import/records/criteria_table.cpp
    import/records/decimal_marks.cpp
    import/records/fact_cells.cpp
    import/records/grouped_rows.cpp
    import/records/linked_tables.cpp
    import/records/offer_columns.cpp
    import/records/quotes.cpp
    import/records/rules_table.cpp
    import/records/side_tables.cpp
    import/records/supplier_facts.cpp
    import/records/table_reader.cpp
    import/records/term_cells.cpp
    import/sources/dialect.cpp
    import/sources/erpnext.cpp
    import/sources/kicost.cpp
    import/sources/odoo.cpp
    import/sources/saved_layout.cpp
    import/sources/source.cpp
    matching/codes.cpp
    matching/comparison.cpp
    matching/match_files.cpp
    matching/ranking.cpp
    matching/review.cpp
    matching/shortlist.cpp
    matching/suggestions.cpp
    matching/wording.cpp
    options/limit_options.cpp
    options/project_options.cpp
    options/project_source.cpp
    options/requote_options.cpp
    programs/agent_options.cpp
    programs/command.cpp
    programs/program_channel.cpp
    programs/supervisor.cpp
    project/project_reader.cpp
    project/project_writer.cpp
    requote/requote_forms.cpp
    requote/returned_form.cpp
    requote/returns.cpp
    requote/step_tables.cpp
    results/analyses.cpp
    results/round_output.cpp
    results/run_json.cpp
    results/solution_output.cpp
    sheets/currencies.cpp
    sheets/dates.cpp
    sheets/delimited.cpp
    sheets/encoding.cpp
    sheets/markup/html_looks.cpp
    sheets/markup/html_parser.cpp
    sheets/markup/html_tables.cpp
    sheets/markup/spreadsheet_ml.cpp
    sheets/numbers.cpp
    sheets/ods/ods.cpp
    sheets/ods/ods_styles.cpp
    sheets/paste.cpp
    sheets/pdf/columns.cpp
    sheets/pdf/headings.cpp
    sheets/pdf/helper_process.cpp
    sheets/pdf/lines.cpp
    sheets/pdf/overflow.cpp
    sheets/pdf/page_text.cpp
    sheets/pdf/pdf.cpp
    sheets/pdf/rows.cpp
    sheets/pdf/tables.cpp
    sheets/sheet.cpp
    sheets/sheet_builder.cpp
    sheets/sheet_file.cpp
    sheets/workbook/cell_text.cpp
    sheets/workbook/number_format.cpp
    sheets/workbook/xml_package.cpp
    sheets/workbook/xml_parser.cpp
    sheets/xls/biff_records.cpp
    sheets/xls/biff_references.cpp
    sheets/xls/biff_worksheet.cpp
    sheets/xls/compound_file.cpp
    sheets/xls/xls.cpp
    sheets/xlsx/worksheet_xml.cpp
    sheets/xlsx/xlsx.cpp)
target_link_libraries(bidwright_io
    PUBLIC bidwright_lab bidwright_sourcing
    PRIVATE Qt6::Core ICU::uc nlohmann_json::nlohmann_json PkgConfig::XlsxWriter
        EXPAT::EXPAT LibXml2::LibXml2 PkgConfig::LIBZIP PkgConfig::UCHARDET)

add_subdirectory(sheets/pdf/helper)
add_dependencies(bidwright_io bidwright-pdf)

# The import's words are data, compiled in as one string.
set(lexicon ${CMAKE_CURRENT_SOURCE_DIR}/import/lexicon/lexicon.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${lexicon})
file(READ ${lexicon} lexicon_text)
file(CONFIGURE OUTPUT lexicon_text.inc CONTENT "R\"lexicon(@lexicon_text@)lexicon\"\n" @ONLY)
target_include_directories(bidwright_io PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
