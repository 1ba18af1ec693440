from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.urls import path
from django.views.i18n import set_language

from creditapp.accounts import views

app_name = "accounts"
urlpatterns = [
    path("login/", auth_views.LoginView.as_view(template_name="accounts/login.html"), name="login"),
    path("logout/", auth_views.LogoutView.as_view(), name="logout"),
    path("language/", login_not_required(set_language), name="language"),
    path("account/password/", views.change_password, name="password"),
    path("users/", views.user_list, name="users"),
    path("users/new/", views.edit_user, name="new_user"),
    path("users/<int:user_id>/", views.edit_user, name="user"),
]
