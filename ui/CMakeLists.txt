# One block to a folder, and each folder uses only those above it. No page uses another.
# A header with Q_OBJECT is found through the source of the same name.
bidwright_library(bidwright_ui
    document/autosave.cpp
    document/document.cpp
    document/history.cpp
    document/job.cpp
    document/program_approvals.cpp
    document/project_file.cpp
    document/round_controller.cpp
    document/workspace.cpp

    look/flat_parts.cpp
    look/flat_style.cpp
    look/icons.cpp
    look/theme.cpp

    widgets/cards.cpp
    widgets/criteria_button.cpp
    widgets/criterion_dialog.cpp
    widgets/decimal_edit.cpp
    widgets/dialogs.cpp
    widgets/field_editor.cpp
    widgets/file_dialogs.cpp
    widgets/forms.cpp
    widgets/image_export.cpp
    widgets/notice.cpp
    widgets/page.cpp
    widgets/parameter_words.cpp
    widgets/plain_text.cpp
    widgets/users_locale.cpp
    widgets/reading_pane.cpp
    widgets/round_notices.cpp
    widgets/rule_list_editor.cpp
    widgets/simulation_notice.cpp

    tables/cell_clipboard.cpp
    tables/cell_cursor.cpp
    tables/cell_delegate.cpp
    tables/column_widths.cpp
    tables/domain_cells.cpp
    tables/need_column.cpp
    tables/pinned_column.cpp
    tables/delivery_cells.cpp
    tables/record_table.cpp
    tables/row_sorter.cpp
    tables/table_model.cpp
    tables/table_selection.cpp
    tables/table_view.cpp
    tables/table_view_editing.cpp

    charts/chart_view.cpp
    charts/plot_chart.cpp

    matching/candidate_panel.cpp
    matching/match_dialog.cpp
    matching/match_words.cpp

    import/correction_panel.cpp
    import/findings_tabs.cpp
    import/import_commands.cpp
    import/import_dialog.cpp
    import/import_session.cpp
    import/import_words.cpp
    import/match_notice.cpp
    import/outcome_tables.cpp
    import/pdf_page_view.cpp
    import/question_panel.cpp
    import/reading_panel.cpp
    import/sheet_preview.cpp

    report/award_report.cpp
    report/order_document.cpp
    report/report_charts.cpp
    report/report_pages.cpp
    report/report_steps.cpp
    report/report_text.cpp

    export/export_commands.cpp
    export/export_dialog.cpp
    export/export_order.cpp
    export/paperwork_dialog.cpp

    suppliers/bundle_dialog.cpp
    suppliers/program_form.cpp
    suppliers/record_panel.cpp
    suppliers/supplier_form.cpp
    suppliers/supplier_table.cpp
    suppliers/supplier_terms.cpp
    suppliers/suppliers_page.cpp

    orders/bid_columns.cpp
    orders/bid_details.cpp
    orders/buying_card.cpp
    orders/order_table.cpp
    orders/orders_page.cpp
    orders/price_edits.cpp
    orders/price_grid.cpp
    orders/price_sheet.cpp
    orders/prices_tab.cpp
    orders/project_tab.cpp
    orders/rate_table.cpp
    orders/unit_dialog.cpp

    rules/assessment.cpp
    rules/rule_set_form.cpp
    rules/rules_page.cpp
    rules/upright_header.cpp
    rules/verdict_panel.cpp
    rules/verdict_table.cpp
    rules/weights_dialog.cpp

    competition/announcement_dialog.cpp
    competition/competition_page.cpp
    competition/diagram_layout.cpp
    competition/diagram_painter.cpp
    competition/diagram_view.cpp
    competition/message_panel.cpp
    competition/message_words.cpp
    competition/playback.cpp
    competition/playback_bar.cpp
    competition/sequence.cpp

    optimiser/gene_map.cpp
    optimiser/optimiser_page.cpp
    optimiser/run_table.cpp
    optimiser/search_bar.cpp
    optimiser/search_feed.cpp
    optimiser/search_plots.cpp
    optimiser/solver_form.cpp
    optimiser/trials.cpp

    award/award_page.cpp
    award/award_parts.cpp
    award/award_tab.cpp
    award/award_text.cpp
    award/contests/contests_dialog.cpp
    award/deliveries/closing_dialog.cpp
    award/deliveries/deliveries_tab.cpp
    award/deliveries/delivery_sheet.cpp
    award/deliveries/lapse_notice.cpp
    award/deliveries/next_quantities.cpp
    award/deliveries/standing_tab.cpp
    award/deliveries/verdict_list.cpp
    award/requote/requote_commands.cpp
    award/requote/requote_tab.cpp
    award/requote/step_dialogs.cpp
    award/requote/step_views.cpp
    award/result/award_tables.cpp
    award/result/headline.cpp
    award/result/meter_delegate.cpp
    award/result/obstacle_panel.cpp
    award/result/remarks.cpp
    award/result/remedy_notice.cpp
    award/result/result_tab.cpp
    award/result/source_dialog.cpp
    award/result/supplier_count_box.cpp
    award/result/why_panel.cpp
    award/scenarios/compare_tab.cpp
    award/scenarios/comparison_tables.cpp
    award/scenarios/limit_dialog.cpp
    award/scenarios/limit_form.cpp
    award/scenarios/limit_kinds.cpp
    award/scenarios/limits_tab.cpp
    award/scenarios/scenario_list.cpp
    award/scenarios/winner_chart.cpp

    lab/entry_list.cpp
    lab/experiment_form.cpp
    lab/generator_dialog.cpp
    lab/lab_controller.cpp
    lab/lab_page.cpp
    lab/results_view.cpp
    lab/study_export.cpp
    lab/table_one_view.cpp

    window/examples.cpp
    window/file_commands.cpp
    window/help.cpp
    window/keyboard_habits.cpp
    window/main_window.cpp
    window/menus.cpp
    window/message_area.cpp
    window/navigation.cpp
    window/pages.cpp
    window/run_panel.cpp)
set_target_properties(bidwright_ui PROPERTIES AUTOMOC ON)
target_link_libraries(bidwright_ui
    PUBLIC bidwright_io bidwright_sourcing Qt6::Widgets
    PRIVATE Qt6::Charts Qt6::Svg)
qt_add_resources(bidwright_ui resources
    PREFIX / BASE ../resources
    FILES ../resources/icons/bidwright.svg ../resources/samples/cycle-shop.bidwright)
