#include "tests/core/io/import/import_checks.h"

namespace bidwright::io {
namespace {

std::string readWithDemand(const char* prices, const char* demand) {
    return read(prices, {{"demand", TableFiles().add("need.csv", demand)}});
}

TEST(Odoo, HeadingsMayBePaths) {
    for (const char* text :
         {"Product Template/Name,Vendor/Name,Quantity,Price\nPens,Acme,1,3\nPens,Borg,10,2",
          "Name,Cost,Vendors/Vendor,Vendors/Quantity,Vendors/"
          "Price\nPens,1,Acme,1,3\nPens,1,Borg,10,2"}) {
        EXPECT_EQ(read(text, {{"quantity", "50"}}), "Pens×50: Acme 3, Borg 2 from 10");
    }
}

TEST(Odoo, APriceListNeedsDemandAndItsQuantityIsAPriceBreak) {
    const char* list = "Vendor,Product Template,Vendor Product Code,Quantity,Price,Discount (%),"
                       "Delivery Lead Time\n"
                       "Acme,[B8] Bolts,x1,1,2,0,3\nAcme,[B8] Bolts,x1,50,2,25,3\n"
                       "Borg,[N8] Nuts,y1,0,4,0,2\nBorg,[W8] Washers,y2,0,1,0,2";
    EXPECT_THAT(read(list), AllOf(HasSubstr("price list"), HasSubstr("--demand FILE")));
    const TableFiles files{{"need.csv", "Product,Quantity\nB8,100\nNuts,20\nPins,5"}};
    EXPECT_EQ(read(list, {{"demand", files / "need.csv"}}),
              "B8×100: Acme 2, Acme 1.5 from 50; Nuts×20: Borg 4; Pins×5: ");
    EXPECT_THAT(warningsOf(list, {{"demand", files / "need.csv"}}),
                HasSubstr("not among the orders"));
}

TEST(Odoo, RequestsForQuotationAreReadWithTheirLines) {
    for (const char* headings :
         {"Order Reference,Vendor,Vendor Reference,Status,Order Lines/Product,Order Lines/Quantity,"
          "Order Lines/Unit Price,Order Lines/Subtotal,Total",
          "name,partner_id,partner_ref,state,order_line/product_id,order_line/product_qty,"
          "order_line/price_unit,order_line/price_subtotal,amount_total"}) {
        EXPECT_EQ(read(fmt::format("{}\nP1,Cole,7,Cancelled,Pens,5,1,5,7\n,,,,Ink,2,1,2,\n"
                                   "P2,Acme,8,,Pens,5,3,15,23\n,,,,Ink,2,4,8,\n"
                                   "P3,Borg,9,RFQ Sent,Pens,5,2,10,10",
                                   headings)),
                  "Pens×5: Acme 3, Borg 2; Ink×2: Acme 4");
    }
}

TEST(Odoo, TheBuyersOwnRemarksAreAboutTheirLines) {
    EXPECT_EQ(read("Vendor,Order Lines/Product,Order Lines/Quantity,Order Lines/Unit Price,Notes\n"
                   "Acme,Pens,5,3,rejected\n,Ink,2,4,fine\n,Pads,1,2,"),
              "Pens×5: ; Ink×2: Acme 4; Pads×1: Acme 2");
}

TEST(Odoo, TheCurrencyMayBeTheRequestsOrTheLines) {
    for (const char* heading : {"Currency", "Order Lines/Currency", "Order Lines/Currency/Name"}) {
        EXPECT_EQ(
            read(fmt::format(
                     "Vendor,Order Lines/Product/Name,Order Lines/Quantity,Order Lines/Unit Price,"
                     "Order Lines/Discount (%),{}\nAcme,Pens,5,3,0,USD\nBorg,Pens,5,4,50,EUR",
                     heading),
                 {{"rate", "EUR=2"}}),
            "Pens×5: Acme 3, Borg 2 EUR");
    }
}

TEST(Odoo, ProductsWithTheirVendorsMatchTheDemandByReferenceOrByName) {
    const char* products =
        "Internal Reference,Name,Sales Price,Cost,Vendors/Vendor,Vendors/Vendor Product Code,"
        "Vendors/Quantity,Vendors/Price\n"
        "P1,Pens,9,1,Acme,a1,1,3\n,,,,Borg,b1,1,2\nG1,Glue,9,1,,,,\n,Ink,9,1,Acme,a2,1,4\n,,,,Borg,"
        "b2,1,5";
    EXPECT_EQ(readWithDemand(products, "Product,Quantity\nPens,5\nInk,2"),
              "Pens×5: Acme 3, Borg 2; Ink×2: Acme 4, Borg 5");
    EXPECT_EQ(readWithDemand(products, "Product,Quantity\nP1,5"), "P1×5: Acme 3, Borg 2");
    EXPECT_FALSE(
        importText(products, optionsOf({{"quantity", "1"}})).project.orders[0].sellingPrice);
    // A name that two products share is no match.
    EXPECT_EQ(readWithDemand("Internal Reference,Name,Vendors/Vendor,Vendors/Price\n"
                             "P1,Pens,Acme,3\nP2,Pens,Borg,1\nI1,Ink,Acme,4",
                             "Product,Quantity\nPens,5\nInk,2"),
              "Pens×5: ; Ink×2: Acme 4");
}

TEST(Odoo, AProductsPriceHoldsForEachVariantThatHasNoneOfItsOwn) {
    const char* list = "Vendor,Product Template,Product Variant,Quantity,Price\n"
                       "Acme,Pens,[PR] Pens (Red),1,1\nAcme,Pens,,1,3\nBorg,Pens,,1,2\n"
                       "Borg,Pens,[PB] Pens (Blue),1,4";
    EXPECT_EQ(
        readWithDemand(list, "Product,Quantity\nPR,5\nPens (Blue),6\nPens (Green),7"),
        "PR×5: Acme 1, Borg 2; Pens (Blue)×6: Acme 3, Borg 4; Pens (Green)×7: Acme 3, Borg 2");
    EXPECT_EQ(read(list, {{"quantity", "5"}}),
              "[PR] Pens (Red)×5: Acme 1, Borg 2; [PB] Pens (Blue)×5: Acme 3, Borg 4");
    EXPECT_THAT(readWithDemand(list, "Product,Quantity\nPens,5"), HasSubstr("is repeated"));
}

} // namespace
} // namespace bidwright::io
