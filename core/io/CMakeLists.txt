find_package(EXPAT REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)
find_package(nlohmann_json 3.11 REQUIRED)
pkg_check_modules(XlsxWriter REQUIRED IMPORTED_TARGET GLOBAL xlsxwriter)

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
    export/project_tables.cpp
    export/round_exports.cpp
    export/round_tables.cpp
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
    import/import.cpp
    import/layout/bidder_names.cpp
    import/layout/column_roles.cpp
    import/layout/header_row.cpp
    import/layout/headings.cpp
    import/layout/side_by_side.cpp
    import/layout/table_kinds.cpp
    import/layout/tables.cpp
    import/layout/vocabulary.cpp
    import/layout/words.cpp
    import/merging/assembly.cpp
    import/merging/bid_placing.cpp
    import/merging/currency_choice.cpp
    import/merging/doubts.cpp
    import/merging/line_splitting.cpp
    import/merging/order_matching.cpp
    import/merging/projects.cpp
    import/notes.cpp
    import/option_checks.cpp
    import/options.cpp
    import/question.cpp
    import/reading.cpp
    import/records/bid_cells.cpp
    import/records/bid_columns.cpp
    import/records/bid_rows.cpp
    import/records/decimal_marks.cpp
    import/records/grid_checks.cpp
    import/records/heading_checks.cpp
    import/records/quotes.cpp
    import/records/side_tables.cpp
    import/records/table_reader.cpp
    import/records/totals.cpp
    import/source.cpp
    import/supplier_facts.cpp
    import/table_choice.cpp
    options/limit_options.cpp
    options/project_options.cpp
    options/project_source.cpp
    project/project_reader.cpp
    project/project_writer.cpp
    results/analyses.cpp
    results/round_output.cpp
    results/run_json.cpp
    results/solution_output.cpp
    sheets/currencies.cpp
    sheets/delimited.cpp
    sheets/encoding.cpp
    sheets/numbers.cpp
    sheets/paste.cpp
    sheets/sheet.cpp
    sheets/sheet_builder.cpp
    sheets/sheet_file.cpp
    sheets/xlsx/number_format.cpp
    sheets/xlsx/worksheet_xml.cpp
    sheets/xlsx/xlsx.cpp
    sheets/xlsx/xml_package.cpp)
target_link_libraries(bidwright_io
    PUBLIC bidwright_lab bidwright_sourcing
    PRIVATE Qt6::Core ICU::uc nlohmann_json::nlohmann_json PkgConfig::XlsxWriter
        EXPAT::EXPAT PkgConfig::LIBZIP PkgConfig::UCHARDET)
